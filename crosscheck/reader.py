"""Uses the report in Chromium as a reader would."""

import contextlib
import csv
import itertools
import os

import pandas as pd

DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 375, "height": 700}

EXACT_VALUES = "cells => cells.map(cell => cell.dataset.value ?? cell.textContent)"


def result(results, name):
    return pd.read_parquet(results / f"tables/{name}.parquet")


@contextlib.contextmanager
def opened(browser, results, address="", viewport=DESKTOP, **options):
    """Opens the report of a run. Fails if it logs an error, opens a dialog or asks for anything but itself."""
    file = (results / "report.html").as_uri()
    troubles = []

    def check_request(request):
        if not request.url.startswith((file, "data:")):
            troubles.append(request.url)

    page = browser.new_page(viewport=viewport, offline=True, **options)
    page.on("console", lambda message: troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("dialog", lambda dialog: troubles.append(dialog))
    page.on("request", check_request)
    page.goto(file + address)
    if options.get("java_script_enabled", True):
        settle(page)
    yield page
    page.close()
    assert troubles == []


def settle(page):
    """Waits until the view in the address is drawn."""
    page.wait_for_selector("body[aria-busy=false]")


def visit(page, address):
    page.evaluate("address => go(address)", address)
    settle(page)


def search(page, text):
    page.get_by_role("combobox", name="Find an economy").fill(text)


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


def read_out(page, container, *keys):
    """The lines that an element's first chart tells, once it has the focus and those keys are pressed."""
    chart = page.locator(f"{container} .readable").first
    chart.focus()
    for key in keys:
        page.keyboard.press(key)
    return chart.locator(".readout p").all_text_contents()


def as_percent(share):
    return f"{share:.2%}" if 0 < share < 0.00995 else f"{share:.1%}"


def as_dollars(millions):
    """As the page writes a million dollars or more."""
    rounded = float(f"{millions:.3g}")
    size, word = next(unit for unit in [(1e6, "trillion"), (1e3, "billion"), (1, "million")] if rounded >= unit[0])
    return "$" + f"{rounded / size:#.3g}".rstrip(".") + f" {word}"


def serious_violations(page):
    """What axe finds wrong with the page's accessibility: each rule, and the start of its first offender."""
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(path=os.environ["AXE_CORE"])
    violations = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    serious = [violation for violation in violations if violation["impact"] in ("serious", "critical")]
    return [(violation["id"], violation["nodes"][0]["html"][:200]) for violation in serious]


INVENTED_YEARS = range(2000, 2009)


def invented_flows(labels):
    """Every pair trades in every year, in amounts that vary by year and pair."""
    cells = itertools.product(INVENTED_YEARS, enumerate(labels), enumerate(labels))
    return pd.DataFrame(
        {"year": year, "exporter": exporter, "importer": importer, "value": 1 + (year * (i + 2) + j * j) % 7}
        for year, (i, exporter), (j, importer) in cells
    )
