"""The report's frame: its views, addresses, search, tables and charts. Each view's content has a file of its own."""

import re

import pytest
from conftest import quick_run
from playwright.sync_api import expect
from reader import (
    DESKTOP,
    PHONE,
    as_percent,
    column,
    download,
    invented_flows,
    numbers,
    opened,
    read_out,
    result,
    search,
    serious_violations,
    settle,
    visit,
)

LARGEST_PAGE_BYTES = 8e6
FEWEST_FIGURES = 15

# Scripts that run in the page.
TABLES_CUT_OFF = """boxes => boxes
    .filter(box => box.querySelector('table').offsetWidth > box.clientWidth)
    .map(box => box.parentNode.id)"""
IMAGES_HAVE_LOADED = "images => images.every(image => image.naturalWidth > 0 && image.alt)"
LINKS_WITHOUT_TARGETS = """links => links.map(link => link.hash)
    .filter(hash => !document.getElementById(hash.slice(1).split('=')[0]))"""
CHARTS_NOT_DRAWN = "boxes => boxes.filter(box => !box.querySelector('.readable')).map(box => box.parentNode.id)"


def views_of(page):
    return page.locator(".menu > div > ul a").evaluate_all("links => links.map(link => link.hash)")


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("panel", ["imf", "oil", "one_reporter", "demo"])
def test_every_view_fits_and_is_accessible(browser, request, panel, viewport):
    results = request.getfixturevalue(panel)
    assert (results / "report.html").stat().st_size < LARGEST_PAGE_BYTES
    with opened(browser, results, viewport=viewport) as page:
        for view in views_of(page):
            visit(page, view)
            expect(page.locator(".view:visible")).to_have_id(view[1:])
            assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"], view
            assert page.locator(".shown .chart:visible").evaluate_all(CHARTS_NOT_DRAWN) == []
            assert not re.search(r"NaN|undefined\b(?![ .,;])|\[object|%!", page.locator(view).inner_text()), view
            expect(page.locator("#country-search")).to_be_in_viewport()
            if viewport == DESKTOP:
                assert page.locator(".shown .scroll").evaluate_all(TABLES_CUT_OFF) == []
            # axe is slow, and a phone has the same elements.
            if viewport == DESKTOP or panel == "one_reporter":
                assert serious_violations(page) == [], view
        assert page.locator("a[href^='#']").evaluate_all(LINKS_WITHOUT_TARGETS) == []


def test_back_returns_to_the_view_and_the_place(browser, imf):
    with opened(browser, imf, "#figure-s_map") as page:
        expect(page.locator("#figure-s_map")).to_be_in_viewport()
        expect(page.locator(".menu [aria-current]")).to_have_text("The paper")
        search(page, "germ")
        page.keyboard.press("Enter")
        expect(page).to_have_title(re.compile("^Germany"))
        assert page.url.endswith("#country=DEU")
        page.reload()
        expect(page).to_have_title(re.compile("^Germany"))

        page.locator(".menu").get_by_role("link", name="The network").click()
        expect(page.locator("#network")).to_be_focused()
        page.go_back()
        expect(page).to_have_title(re.compile("^Germany"))
        page.go_back()
        expect(page.locator("#figure-s_map")).to_be_in_viewport()


@pytest.mark.parametrize("address", ["#nowhere", "#%", "#="])
def test_an_unknown_address_opens_the_overview(browser, demo, address):
    with opened(browser, demo, address) as page:
        expect(page.locator("#overview")).to_be_visible()


def test_one_reporters_page_opens_on_it(browser, one_reporter):
    with opened(browser, one_reporter) as page:
        expect(page).to_have_title(re.compile("^Kenya"))
        page.get_by_role("link", name="Overview").click()
        expect(page.locator("#overview")).to_be_visible()


def test_a_chart_tells_its_values_on_focus_hover_and_touch(browser, imf):
    density = result(imf, "facts").query("metric == 'density'").set_index("year").value
    panel = "#figure-network_through_time .panel:has-text('ensity')"
    with opened(browser, imf, "#figure-network_through_time", has_touch=True) as page:
        for keys, year in [((), 2020), (("ArrowLeft",), 2019), (("Home",), 1960)]:
            heading, line = read_out(page, panel, *keys)
            assert heading == str(year)
            assert line.endswith(as_percent(density[year]))

        chart = page.locator(f"{panel} .readable")
        width = chart.bounding_box()["width"]
        chart.hover(position={"x": width - 2, "y": 30})
        expect(chart.locator(".readout")).to_contain_text("2020")
        chart.tap(position={"x": 2, "y": 30})
        expect(chart.locator(".readout")).to_contain_text("1960")


def test_a_term_links_to_the_glossary_once_in_a_section(browser, demo):
    with opened(browser, demo, "#turnover") as page:
        link = page.locator("#turnover a[href='#term-turnover']")
        expect(link).to_have_count(1)
        link.click()
        expect(page.locator("#term-turnover")).to_be_in_viewport()
        page.go_back()
        expect(link).to_be_in_viewport()
        expect(link).to_have_count(1)


def test_tables_equal_the_parquet_files(browser, imf, table):
    posterior_means = table("posterior")["mean"].tolist()
    with opened(browser, imf, "#posterior") as page:
        assert numbers(page, "posterior", 2) == posterior_means
        assert page.locator("#posterior td:nth-child(2)").first.inner_text() == f"{posterior_means[0]:.4f}"
        visit(page, "#record")
        assert numbers(page, "record", 3) == table("backtest_summary").score.tolist()
        visit(page, "#surprises")
        assert numbers(page, "surprises", 3) == table("surprises").beyond.tolist()


def test_a_table_sorts_and_filters_and_a_figure_gives_its_data(browser, imf, table):
    estimates = table("reinforcement").query("scope == 'country'").s_mle.dropna()
    with opened(browser, imf, "#s-by-country") as page:
        page.locator("#s-by-country th button").nth(1).focus()
        for descending in (True, False):
            page.keyboard.press("Enter")
            shown = [float(value) for value in column(page, "s-by-country", 2) if value]
            assert shown == sorted(estimates, reverse=descending)

        rows = download(page, "#figure-s_by_country")
        assert [float(row["s_mle"]) for row in rows] == sorted(estimates, reverse=True)


def test_without_javascript_and_in_print(browser, imf):
    with opened(browser, imf, java_script_enabled=False) as page:
        shown = page.locator(".view:visible").evaluate_all("views => views.map(view => view.id)")
        assert shown == ["overview", "network", "outlook", "paper", "method"]
        images = page.locator("figure img:visible")
        assert images.count() == page.locator("figure").count() >= FEWEST_FIGURES
        assert images.evaluate_all(IMAGES_HAVE_LOADED)
        expect(page.locator("#search")).to_be_hidden()

        page.emulate_media(media="print")
        expect(page.locator(".menu")).to_be_hidden()
        whole_table = page.locator("#economies .scroll").bounding_box()
        assert whole_table["height"] > 2000


def test_synthetic_data_is_marked_everywhere(browser, demo):
    marks = "titles => titles.map(title => getComputedStyle(title, '::after').content)"
    with opened(browser, demo) as page:
        expect(page.locator("header")).to_contain_text("Every figure on this page is invented")
        for view in views_of(page):
            visit(page, view)
            assert page.title().endswith("(synthetic data)")
        assert set(page.locator(":is(figure, .listing) > .title").evaluate_all(marks)) == {'"synthetic"'}
        visit(page, "#country")
        assert {row["synthetic"] for row in download(page, "#country")} == {"true"}


# Reports of invented panels


def test_labels_stay_text(browser, program, tmp_path):
    awkward = ["</script><img src=x onerror=alert(1)>", "=1+1", "a&b #c, 5%"]
    invented_flows([*awkward, "USA"]).to_csv(tmp_path / "flows.csv", index=False)

    with opened(browser, quick_run(program, tmp_path, "flows.csv")) as page:
        for view in views_of(page):
            visit(page, view)
        for label in awkward:
            visit(page, "#economies")
            page.locator("#economies").get_by_role("link", name=label).click()
            settle(page)
            assert page.title().startswith(label)
        visit(page, "#figure-s_by_country")
        assert "'=1+1" in {row["country"] for row in download(page, "#figure-s_by_country")}
        assert page.locator("img[src=x]").count() == 0
        assert page.evaluate("escapeFormulas('=1; \"+2 -3')") == "'=1; \"'+2 -3"


@pytest.fixture(scope="module")
def invented(program, tmp_path_factory):
    """Enough economies for a long table. Peru exports nothing."""
    codes = "ARG AUS AUT BEL BRA CAN CHL CHN CIV DEU DNK ESP FRA MAR MEX MHL NAM PAN PER USA"
    folder = tmp_path_factory.mktemp("invented")
    invented_flows(codes.split()).query("exporter != 'PER'").to_csv(folder / "flows.csv", index=False)
    flags = ["--stages", "facts,forecast,report", "--set", "stages.report.focus=denmark"]
    return quick_run(program, folder, "flows.csv", *flags)


def test_the_page_opens_on_the_focus(browser, invented):
    with opened(browser, invented) as page:
        expect(page).to_have_title(re.compile("^Denmark"))


def test_blanks_sort_last_and_the_filter_ignores_accents(browser, invented):
    with opened(browser, invented, "#s-by-country") as page:
        for descending in (True, False):
            page.locator("#s-by-country th button").nth(1).click()
            shown = column(page, "s-by-country", 2)
            estimates, blanks = shown[:-4], shown[-4:]  # Peru has no s, and three lie on a bound
            assert estimates == sorted(estimates, key=float, reverse=descending)
            assert blanks == [""] * 4

        page.locator("#s-by-country th button").first.click()
        assert column(page, "s-by-country", 1)[:2] == ["Argentina", "Australia"]

        page.locator("#s-by-country input").fill("COTE")
        assert column(page, "s-by-country", 1) == ["Côte d'Ivoire"]
        expect(page.locator("#s-by-country .hint")).to_have_text("1 of 20 rows")


def test_the_search_ranks_codes_then_beginnings_then_the_rest(browser, invented):
    with opened(browser, invented) as page:
        options = page.locator("#search").get_by_role("option")
        search(page, "atlantis")
        expect(options).to_have_text(["Nothing matches."])
        search(page, "mar")
        expect(options).to_have_text(["Morocco", "Marshall Islands", "Denmark"])
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
        expect(page).to_have_title(re.compile("^Marshall Islands"))


def test_the_script_writes_numbers_as_the_program_does(browser, invented):
    """The right-hand sides are those of packages phrase and measure."""
    written = {
        "amount(0.25)": "$250,000",
        "amount(999.6)": "$1.00 billion",
        "amount(-17200000)": "−$17.2 trillion",
        "amount(NaN)": "–",
        "percent(0.00004)": "<0.01%",
        "percent(0.009)": "0.90%",
        "percent(0.9996)": ">99.9%",
        "significant(9.996)": "10.0",
        "significant(12345.6)": "12,346",
        "significant(0.00002)": "2.00e-05",
        "short(3 * 0.1)": "0.3",
        "short(1000)": "1,000",
        "tickAmount(2500)": "$2.5bn",
    }
    with opened(browser, invented) as page:
        assert {call: page.evaluate(call) for call in written} == written
