import contextlib
import csv
import os
import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 700}


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags, chromium_sandbox=os.geteuid() != 0)


@contextlib.contextmanager
def opened(browser, path, viewport=DESKTOP, **options):
    """Fails if the page logs an error, opens a dialog or asks for anything but itself."""
    page, troubles = browser.new_page(viewport=viewport, offline=True, **options), []
    page.on("console", lambda message: troubles.append(message.text))
    page.on("pageerror", troubles.append)
    page.on("dialog", troubles.append)
    page.on("request", lambda request: request.url.startswith((path.as_uri(), "data:")) or troubles.append(request.url))
    page.goto(path.as_uri())
    yield page
    page.close()
    assert troubles == []


def download(page, link):
    with page.expect_download() as event:
        link.click()
    with open(event.value.path(), encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def column(page, listing, index):
    return page.locator(f"#{listing} tbody tr:visible td:nth-child({index})").evaluate_all("cells => cells.map(c => c.dataset.value ?? c.textContent)")


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE])
def test_the_page_fits_and_is_accessible(browser, imf, viewport):
    assert (imf / "report.html").stat().st_size < 6e6
    with opened(browser, imf / "report.html", viewport) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]
        page.wait_for_function("() => [...document.querySelectorAll('table')].every(t => t.checkVisibility({contentVisibilityAuto: true}))")
        if viewport == DESKTOP:
            assert page.locator(".scroll").evaluate_all("boxes => boxes.filter(b => b.firstChild.offsetWidth > b.clientWidth).map(b => b.parentNode.id)") == []
        assert page.locator("img").evaluate_all("images => images.length >= 15 && images.every(i => i.naturalWidth > 0 && i.alt)")
        assert page.locator("a[href^='#']").evaluate_all("links => links.every(a => a.hash.includes('=') || document.querySelector(a.hash))")
        page.add_script_tag(path=os.environ["AXE_CORE"])
        found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
        assert [(v["id"], v["nodes"][0]["html"][:200]) for v in found if v["impact"] in ("serious", "critical")] == []


def test_the_first_screen_answers(browser, imf, table):
    with opened(browser, imf / "report.html") as page:
        for title in ["Since the last run", "Can the data be trusted?", "Surprises of 2020", "Main findings"]:
            expect(page.locator(".card h2", has_text=title)).to_be_in_viewport()
        record = table("backtest_summary").iloc[0]
        for text in ["Added: 2020.", f"held {record.coverage90:.1%}", f"{record.score:.2f} times"]:
            expect(page.locator("#summary")).to_contain_text(text)


def test_tables_equal_the_parquet_files_and_sort_and_filter(browser, imf, table):
    estimates = table("reinforcement").query("scope == 'country'").s_mle.dropna()
    with opened(browser, imf / "report.html") as page:
        assert list(map(float, column(page, "posterior", 2))) == table("posterior")["mean"].tolist()
        assert list(map(float, column(page, "record", 3))) == table("backtest_summary").score.tolist()
        assert list(map(float, column(page, "surprises", 3))) == table("surprises").beyond.tolist()
        assert page.locator("#posterior td:nth-child(2)").first.inner_text() == f"{table('posterior')['mean'][0]:.4f}"
        page.locator("#s-by-country th button").nth(1).focus()
        for descending in (True, False):
            page.keyboard.press("Enter")
            assert [float(s) for s in column(page, "s-by-country", 2) if s] == sorted(estimates, reverse=descending)
        page.locator("#s-by-country input").fill("cote d")
        assert column(page, "s-by-country", 1) == ["Côte d'Ivoire"]
        rows = download(page, page.locator("#figure-s_by_country .download"))
        assert [float(row["s_mle"]) for row in rows] == sorted(estimates, reverse=True)


def test_the_explorer(browser, imf, table):
    want = table("forecast").query("model == 'calibrated' and horizon == 5 and exporter == 'NAM' and importer == 'ZAF'").iloc[0]
    with opened(browser, imf / "report.html") as page:
        page.get_by_label("Find an economy").fill("nam")
        page.keyboard.press("Enter")
        expect(page.locator("#country h3")).to_have_text("Namibia (NAM)")
        expect(page.locator("#country")).to_contain_text(f"2025: {want.q50:.1%} ({want.q05:.1%} to {want.q95:.1%})")
        [row] = [r for r in download(page, page.locator("#country .download")) if (r["market"], r["year"]) == ("South Africa", "2025")]
        assert float(row["q95"]) == pytest.approx(want.q95, abs=1e-6)
        page.get_by_label("Find an economy").fill("soviet")
        page.locator("#country-matches a").click()
        page.reload()
        expect(page.locator("#country h3")).to_have_text("Soviet Union (SUN)")
        page.evaluate("explorer.countries.forEach(show)")


def test_without_javascript_and_in_print(browser, imf):
    with opened(browser, imf / "report.html", java_script_enabled=False) as page:
        expect(page.locator("#figure-s_map img")).to_be_visible()
        expect(page.locator("#country-search")).to_be_hidden()
        page.emulate_media(media="print")
        expect(page.locator("nav")).to_be_hidden()
        assert page.locator("#economies .scroll").bounding_box()["height"] > 2000


def test_labels_stay_text(browser, program, tmp_path):
    labels = ["</script><img src=x onerror=alert(1)>", "=1+1", "a&b #c", "USA"]
    with open(tmp_path / "flows.csv", "w", newline="") as file:
        flows = [[year, a, b, 1 + (year * (i + 2) + j * j) % 7] for year in range(2000, 2008) for i, a in enumerate(labels) for j, b in enumerate(labels)]
        csv.writer(file).writerows([["year", "exporter", "importer", "value"], *flows])
    subprocess.run([program, "--quiet", "--input", "flows.csv", "--stages", "facts,forecast,report"], cwd=tmp_path, check=True)
    with opened(browser, tmp_path / "out/latest/report.html") as page:
        for label in labels[:3]:
            page.locator("#economies").get_by_role("link", name=label).click()
            expect(page.locator("#country h3")).to_have_text(label)
        assert "'=1+1" in {row["market"] for row in download(page, page.locator("#country .download"))}
        assert "'=1+1" in {row["country"] for row in download(page, page.locator("#figure-s_by_country .download"))}
        assert page.locator("img").evaluate_all("images => images.every(i => i.naturalWidth > 0)")
