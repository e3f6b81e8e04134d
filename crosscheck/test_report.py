"""Opens the report in Chromium, and uses it as a reader would."""

import contextlib
import csv
import itertools
import os
import re
import shutil
import subprocess

import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 375, "height": 700}

LARGEST_PAGE_BYTES = 6e6
FEWEST_FIGURES = 15

# Scripts that run in the page.
TABLES_ARE_LAID_OUT = """() => [...document.querySelectorAll('table')]
    .every(table => table.checkVisibility({contentVisibilityAuto: true}))"""
TABLES_CUT_OFF = """boxes => boxes
    .filter(box => box.querySelector('table').offsetWidth > box.clientWidth)
    .map(box => box.parentNode.id)"""
IMAGES_HAVE_LOADED = "images => images.every(image => image.naturalWidth > 0)"
IMAGES_HAVE_ALT_TEXTS = "images => images.every(image => image.alt)"
LINKS_HAVE_TARGETS = "links => links.every(link => link.hash.includes('=') || document.querySelector(link.hash))"
EXACT_VALUES = "cells => cells.map(cell => cell.dataset.value ?? cell.textContent)"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
            chromium_sandbox=os.geteuid() != 0,  # Chromium has none for root
        )


@contextlib.contextmanager
def opened(browser, results, viewport=DESKTOP, **options):
    """Opens the report of a run. Fails if it logs an error, opens a dialog or asks for anything but itself."""
    address = (results / "report.html").as_uri()
    troubles = []

    def check_request(request):
        if not request.url.startswith((address, "data:")):
            troubles.append(request.url)

    page = browser.new_page(viewport=viewport, offline=True, **options)
    page.on("console", lambda message: troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("dialog", lambda dialog: troubles.append(dialog))
    page.on("request", check_request)
    page.goto(address)
    yield page
    page.close()
    assert troubles == []


def download(page, container):
    """The rows of the CSV file that an element offers."""
    with page.expect_download() as event:
        page.locator(f"{container} .download").first.click()
    with open(event.value.path(), encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def column(page, listing, place):
    """The visible cells of a table's column, counted from 1. A number is its exact value, and empty if undefined."""
    return page.locator(f"#{listing} tbody tr:visible td:nth-child({place})").evaluate_all(EXACT_VALUES)


def numbers(page, listing, place):
    return [float(value) for value in column(page, listing, place)]


def search(page, text):
    page.get_by_label("Find an economy").fill(text)


def serious_violations(page):
    """What axe finds wrong with the page's accessibility: each rule, and the start of its first offender."""
    page.add_script_tag(path=os.environ["AXE_CORE"])
    violations = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    serious = [violation for violation in violations if violation["impact"] in ("serious", "critical")]
    return [(violation["id"], violation["nodes"][0]["html"][:200]) for violation in serious]


# The IMF panel's report


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_the_page_fits_and_is_accessible(browser, imf, viewport):
    assert (imf / "report.html").stat().st_size < LARGEST_PAGE_BYTES
    with opened(browser, imf, viewport) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]
        page.wait_for_function(TABLES_ARE_LAID_OUT)
        if viewport == DESKTOP:
            assert page.locator(".scroll").evaluate_all(TABLES_CUT_OFF) == []

        images = page.locator("img")
        assert images.count() >= FEWEST_FIGURES
        assert images.evaluate_all(IMAGES_HAVE_LOADED)
        assert images.evaluate_all(IMAGES_HAVE_ALT_TEXTS)
        assert page.locator("a[href^='#']").evaluate_all(LINKS_HAVE_TARGETS)
        assert serious_violations(page) == []


def test_the_first_screen_answers(browser, imf, table):
    record = table("backtest_summary").iloc[0]
    with opened(browser, imf) as page:
        for title in ["Since the last run", "Can the data be trusted?", "Surprises of 2020", "Main findings"]:
            expect(page.locator(".card h2", has_text=title)).to_be_in_viewport()
        for text in ["Added: 2020.", f"held {record.coverage90:.1%}", f"{record.point_score:.2f} times"]:
            expect(page.locator("#summary")).to_contain_text(text)


def test_tables_equal_the_parquet_files(browser, imf, table):
    posterior_means = table("posterior")["mean"].tolist()
    with opened(browser, imf) as page:
        assert numbers(page, "posterior", 2) == posterior_means
        assert numbers(page, "record", 3) == table("backtest_summary").score.tolist()
        assert numbers(page, "surprises", 3) == table("surprises").beyond.tolist()
        assert page.locator("#posterior td:nth-child(2)").first.inner_text() == f"{posterior_means[0]:.4f}"


def test_a_table_sorts_and_filters_and_a_figure_gives_its_data(browser, imf, table):
    estimates = table("reinforcement").query("scope == 'country'").s_mle.dropna()
    with opened(browser, imf) as page:
        page.locator("#s-by-country th button").nth(1).focus()
        for descending in (True, False):
            page.keyboard.press("Enter")
            shown = [float(value) for value in column(page, "s-by-country", 2) if value]
            assert shown == sorted(estimates, reverse=descending)

        page.locator("#s-by-country input").fill("cote d")
        assert column(page, "s-by-country", 1) == ["Côte d'Ivoire"]

        rows = download(page, "#figure-s_by_country")
        assert [float(row["s_mle"]) for row in rows] == sorted(estimates, reverse=True)


def test_the_explorer(browser, imf, table):
    flow = "model == 'calibrated' and horizon == 5 and exporter == 'NAM' and importer == 'ZAF'"
    want = table("forecast").query(flow).iloc[0]
    with opened(browser, imf) as page:
        search(page, "nam")
        page.keyboard.press("Enter")
        expect(page.locator("#country h3")).to_have_text("Namibia (NAM)")
        expect(page.locator("#country")).to_contain_text(f"2025: {want.q50:.1%} ({want.q05:.1%} to {want.q95:.1%})")

        rows = download(page, "#country")
        [row] = [row for row in rows if row["market"] == "South Africa" and row["year"] == "2025"]
        assert float(row["q95"]) == pytest.approx(want.q95, abs=1e-6)

        search(page, "soviet")
        page.locator("#country-matches a").click()
        page.reload()
        expect(page.locator("#country h3")).to_have_text("Soviet Union (SUN)")

        page.evaluate("explorer.countries.forEach(showCountry)")  # none may raise an error


def test_without_javascript_and_in_print(browser, imf):
    with opened(browser, imf, java_script_enabled=False) as page:
        expect(page.locator("#figure-s_map img")).to_be_visible()
        expect(page.locator("#country-search")).to_be_hidden()

        page.emulate_media(media="print")
        expect(page.locator("nav")).to_be_hidden()
        whole_table = page.locator("#economies .scroll").bounding_box()
        assert whole_table["height"] > 2000


# Reports of invented panels

YEARS = range(2000, 2009)
QUANTILES = ["q05", "q50", "q95"]


def invented_flows(labels):
    """Every pair trades in every year, in amounts that vary by year and pair."""
    return [
        {"year": year, "exporter": exporter, "importer": importer, "value": 1 + (year * (i + 2) + j * j) % 7}
        for year, (i, exporter), (j, importer) in itertools.product(YEARS, enumerate(labels), enumerate(labels))
    ]


def report_on(program, folder, source, stages="facts,forecast,report"):
    """Makes a quick run, and returns the folder of the results."""
    settings = ["ingest.settle_seconds=0", "facts.bootstrap=0", "forecast.samples=200"]
    command = [program, "--quiet", "--input", source, "--stages", stages]
    for setting in settings:
        command += ["--set", f"stages.{setting}"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "out/latest"


def test_labels_stay_text(browser, program, tmp_path):
    awkward = ["</script><img src=x onerror=alert(1)>", "=1+1", "a&b #c"]
    pd.DataFrame(invented_flows([*awkward, "USA"])).to_csv(tmp_path / "flows.csv", index=False)

    with opened(browser, report_on(program, tmp_path, "flows.csv")) as page:
        for label in awkward:
            page.locator("#economies").get_by_role("link", name=label).click()
            expect(page.locator("#country h3")).to_have_text(label)
        assert "'=1+1" in {row["market"] for row in download(page, "#country")}
        assert "'=1+1" in {row["country"] for row in download(page, "#figure-s_by_country")}
        assert page.locator("img").evaluate_all(IMAGES_HAVE_LOADED)


def test_synthetic_data_is_marked_everywhere(browser, program, tmp_path):
    with opened(browser, report_on(program, tmp_path, "demo", stages="facts,report")) as page:
        assert page.title().endswith("(synthetic data)")
        expect(page.locator("header")).to_contain_text("Every figure on this page is invented")
        expect(page.locator(".listing .mark")).to_have_count(page.locator(".listing").count())
        expect(page.locator("#country .mark").first).to_be_visible()
        assert {row["synthetic"] for row in download(page, "#country")} == {"true"}


@pytest.fixture(scope="module")
def invented(program, tmp_path_factory):
    """Enough economies for a long table. Namibia exports nothing in 2003, and Peru nothing ever."""
    codes = "ARG AUS AUT BEL BRA CAN CHL CHN CIV DEU DNK ESP FRA MAR MEX MHL NAM PAN PER USA"
    flows = pd.DataFrame(invented_flows(codes.split()))
    flows = flows.query("exporter != 'PER' and not (exporter == 'NAM' and year == 2003)")
    folder = tmp_path_factory.mktemp("invented")
    flows.to_csv(folder / "flows.csv", index=False)
    return report_on(program, folder, "flows.csv")


def test_blanks_sort_last_and_the_filter_ignores_accents(browser, invented):
    with opened(browser, invented) as page:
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
        search(page, "mar")
        expect(page.locator("#country-matches a")).to_have_text(["Morocco", "Marshall Islands", "Denmark"])
        search(page, "atlantis")
        expect(page.locator("#country-count")).to_have_text("No economy matches.")


def test_the_address_chooses_the_economy(browser, invented):
    with opened(browser, invented) as page:
        heading = page.locator("#country h3")
        for code in ["NAM", "PER"]:
            search(page, code)
            page.keyboard.press("Enter")
            expect(heading).to_contain_text(code)
        expect(page.locator("#country figure")).to_have_count(1)  # Peru has suppliers, but no markets

        page.go_back()
        expect(heading).to_have_text("Namibia (NAM)")
        page.reload()
        expect(heading).to_have_text("Namibia (NAM)")

        # This link leaves the address as it is.
        page.locator("#economies").get_by_role("link", name="Namibia").click()
        expect(heading).to_be_focused()


def read_off(chart, path_class):
    """The points of a fan chart's path as years and shares, read against the chart's own ticks."""

    def scale(anchor, coordinate):
        first, *_, last = chart.locator(f"text[text-anchor={anchor}]").all()
        start, end = (float(tick.get_attribute(coordinate)) for tick in (first, last))
        low, high = (float(tick.text_content().rstrip("%")) for tick in (first, last))
        return lambda place: low + (high - low) * (float(place) - start) / (end - start)

    year_at = scale("middle", "x")
    percent_at = scale("end", "y")
    points = re.findall(r"[ML](\S+) ([\d.-]+)", chart.locator(f".{path_class}").get_attribute("d"))
    return [round(year_at(x)) for x, _ in points], [percent_at(y) / 100 for _, y in points]


def as_percent(share):
    return f"{share:.2%}" if 0 < share < 0.00995 else f"{share:.1%}"


def test_a_fan_chart_and_its_download_show_the_tables(browser, invented):
    def result(name):
        return pd.read_parquet(invented / f"tables/{name}.parquet")

    with opened(browser, invented) as page:
        search(page, "NAM")
        page.keyboard.press("Enter")
        expect(page.locator("#country h3")).to_have_text("Namibia (NAM)")
        panel = page.locator(".fans > div").first
        market = panel.locator(".title").inner_text()

        importer = result("countries").set_index("name").code[market]
        exports = result("flows").query("exporter == 'NAM'").pivot(index="year", columns="importer", values="value")
        past = exports[importer] / exports.sum(axis=1)
        flow = f"model == 'calibrated' and exporter == 'NAM' and importer == '{importer}'"
        forecasts = result("forecast").query(flow)
        ahead = [YEARS[-1] + int(horizon) for horizon in forecasts.horizon]
        now = past.iloc[-1]

        def check_path(path_class, years, shares):
            drawn_years, drawn_shares = read_off(panel, path_class)
            assert drawn_years == years
            assert drawn_shares == pytest.approx(shares, abs=0.001)  # coordinates are rounded

        check_path("past", list(past.index), list(past))
        assert panel.locator(".past").get_attribute("d").count("M") == 2  # a gap in 2003
        check_path("median", [YEARS[-1], *ahead], [now, *forecasts.q50])
        there_and_back = [YEARS[-1], *ahead, *reversed(ahead), YEARS[-1]]
        check_path("range", there_and_back, [now, *forecasts.q05, *forecasts.q95[::-1], now])

        furthest = forecasts.iloc[-1]
        low, median, high = (as_percent(furthest[quantile]) for quantile in QUANTILES)
        expect(panel).to_contain_text(f"{YEARS[-1]}: {as_percent(now)}")
        expect(panel).to_contain_text(f"{ahead[-1]}: {median} ({low} to {high})")

        rows = {int(row["year"]): row for row in download(page, "#country") if row["market"] == market}
        assert rows[2003]["share"] == ""
        assert float(rows[YEARS[-1]]["share"]) == pytest.approx(now, abs=1e-6)
        for quantile in QUANTILES:
            assert float(rows[ahead[-1]][quantile]) == pytest.approx(furthest[quantile], abs=1e-6)


@pytest.mark.parametrize(("viewport", "width"), [(DESKTOP, 672), (PHONE, 357)], ids=["desktop", "phone"])
def test_a_phone_gets_the_narrow_figures(browser, invented, viewport, width):
    """The widths are those of package chart, in CSS pixels."""
    with opened(browser, invented, viewport) as page:
        assert page.locator("figure img").first.evaluate("image => image.naturalWidth") == width
