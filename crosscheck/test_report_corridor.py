"""The trade that the page holds, and the view of a corridor, against the Parquet tables."""

import pandas as pd
import pytest
from conftest import quick_run
from playwright.sync_api import expect
from reader import PHONE, as_dollars, as_percent, download, opened, read_out, result, serious_violations, settle, visit

# For each [from, to, year, true value]: whether the page writes its own value alike, and their ratio.
COMPARE = """async ([measure, rows]) => {
  const trade = await loadTrade();
  const write = measure === "value" ? (x) => x.toPrecision(3) : percent;
  return rows.map(([from, to, year, truth]) => {
    const own = trade.measured(measure, from, to)[trade.years.indexOf(year)];
    return { alike: write(own) === write(truth), ratio: own / truth, year };
  });
}"""


def compared(page, measure, rows):
    listed = rows[["exporter", "importer", "year", "value"]].to_numpy().tolist()
    return pd.DataFrame(page.evaluate(COMPARE, [measure, listed]))


def ask(page, call):
    return page.evaluate(f"async () => (await loadTrade()).{call}")


def texts(page, selector):
    return page.locator(f".corridor {selector}").all_text_contents()


@pytest.fixture(scope="module")
def page(browser, imf):
    with opened(browser, imf, "#corridor") as page:
        yield page


def test_the_trade_fits_its_part_of_the_page(page):
    assert page.evaluate("document.getElementById('trade').textContent.length") < 3.7e6


def test_flows_sums_and_shares_are_those_of_the_tables(page, imf):
    flows = result(imf, "flows")
    pairs = compared(page, "value", flows.sample(3000, random_state=1))
    assert pairs.alike.mean() > 0.99  # the others are exact ties, such as 12.35
    assert (pairs.ratio - 1).abs().max() < 0.0051
    assert (pairs.query("year == 2020").ratio - 1).abs().max() < 1e-6

    sums = compared(page, "value", result(imf, "group_flows").sample(1500, random_state=1))
    assert sums.alike.mean() > 0.94
    assert (sums.ratio - 1).abs().max() < 0.0051
    assert sums.query("year == 2020").alike.all()

    for measure, side in [("export_share", "exporter"), ("import_share", "importer")]:
        shares = flows.assign(value=flows.value / flows.groupby(["year", side]).value.transform("sum"))
        assert compared(page, measure, shares.query("value > 0.001").sample(1500, random_state=1)).alike.mean() > 0.97


def test_forecasts_are_written_as_the_outlook_has_them(page, imf):
    rows = result(imf, "outlook").drop(columns="outcome").sample(3000, random_state=1).to_dict("records")
    differing = """async (rows) => {
      const trade = await loadTrade();
      return rows.filter((row) => {
        const own = trade.forecast(row.measure, row.exporter, row.importer).find(({ year }) => year === row.year);
        const write = row.measure === "value" ? (x) => (x < 1e-38 ? "0" : x.toPrecision(3)) : percent;
        return ["q05", "q50", "q95"].some((q) => write(own[q]) !== write(row[q]));
      });
    }"""
    assert page.evaluate(differing, rows) == []


def test_partners_are_ranked_and_absent_sides_are_not_zero(page, imf):
    suppliers = result(imf, "flows").query("year == 2020 and importer == 'DEU'").nlargest(20, "value")
    assert [one["code"] for one in ask(page, "partners('DEU', 'imports', 2020)")[:20]] == list(suppliers.exporter)
    assert ask(page, "series('EST', 'USA')")[0] is None
    assert ask(page, "series('TUV', 'BTN')")[-1] == 0
    assert set(ask(page, "series('USA', 'nowhere')")) == {None}
    assert ask(page, "forecast('value', 'USA', 'nowhere')") == []


def test_a_pair_shows_its_flows_balance_exposure_and_forecast(page, imf):
    flows = result(imf, "flows").query("year == 2020")
    value = flows.set_index(["exporter", "importer"]).value
    sold, bought = value["USA", "CHN"], value["CHN", "USA"]
    visit(page, "#corridor=USA,CHN")
    assert texts(page, "h2") == [f"The United States ran a deficit of {as_dollars(bought - sold)} with China in 2020"]
    assert texts(page, "dd.figure") == [as_dollars(sold), as_dollars(bought), "−" + as_dollars(bought - sold)]

    markets = value["USA"]
    assert (markets > sold).sum() == 2
    assert texts(page, "#corridor-exposure li")[0] == (
        f"China took {as_percent(sold / markets.sum())} of the exports of the United States, "
        f"as the 3rd largest of {len(markets)} markets."
    )

    ahead = result(imf, "outlook").query("measure == 'value' and exporter == 'USA' and importer == 'CHN'").iloc[-1]
    median, ends = as_dollars(ahead.q50), f"{as_dollars(ahead.q05)} to {as_dollars(ahead.q95)}"
    assert texts(page, "#corridor-forecast tr:first-child td")[-1] == f"{median} {ends}"
    assert f"United States to China, forecast: {median} (90% range {ends})" in read_out(page, ".corridor", "End")

    past = pd.DataFrame(download(page, ".corridor figure")).query("exporter == 'USA' and year == '2020'")
    assert float(past.actual.item()) == pytest.approx(sold, rel=1e-6)
    assert "only one side's report of each flow" in page.inner_text(".corridor")
    assert serious_violations(page) == []


def test_the_run_of_a_balance_starts_after_the_last_surplus(page, imf):
    flows = result(imf, "flows").set_index(["exporter", "importer", "year"]).value.sort_index()
    balance = (flows["USA", "CHN"] - flows["CHN", "USA"]).dropna()
    visit(page, "#corridor=USA,CHN")
    assert texts(page, "figure > .title")[1].endswith(f"from {balance[balance > 0].index.max() + 1} to 2020")
    assert texts(page, ".caution")[0].startswith("The data has no exports of China to anyone in ")


def test_pickers_swap_and_back(page, imf):
    visit(page, "#corridor=USA,CHN")
    page.get_by_role("combobox", name="Second side").fill("eu27")
    page.keyboard.press("Enter")
    expect(page.locator(".corridor h2")).to_contain_text("with the EU27")
    page.get_by_role("button", name="Swap the sides").click()
    expect(page.locator(".corridor h2")).to_contain_text("The EU27 ran a surplus")
    settle(page)

    members = set(result(imf, "groups").query("name == 'EU27'").country)
    flows = result(imf, "flows").query("year == 2020 and importer == 'USA'")
    largest = flows[flows.exporter.isin(members)].sort_values("value", ascending=False)
    assert [row["exporter"] for row in download(page, "#corridor-pairs-1")] == list(largest.exporter)
    assert serious_violations(page) == []
    page.go_back()
    expect(page.locator(".corridor h2")).to_contain_text("The United States ran a deficit")


def test_an_event_shows_on_the_corridor_that_departed(page, imf):
    row = result(imf, "events").query("rank == 1 and measure == 'export_share'").iloc[-1]
    visit(page, f"#corridor={row.importer},{row.exporter}")
    figures = [as_percent(row.at_before), as_percent(row.actual), f"{as_percent(row.q05)} to {as_percent(row.q95)}"]
    assert "".join(figures) in "".join(texts(page, "[id^=corridor-event] tr"))


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ("USA,Atlantis", "no economy or group called “Atlantis”"),
        ("USA,USA", "Both sides are the United States"),
        ("TUV,BTN", "The data has no trade between Tuvalu and Bhutan"),
        ("CSK,USA", "no trade of Czechoslovakia at all in 2020"),
        ("DEU,EU27", "Germany is part of the EU27"),
        ("G7,EU27", "The groups share 4 members"),
        ("EU27,EU27", "Trade within the EU27 came to"),
        ("germany", "Germany ran a surplus"),
        ("ISL,KEN", "below 0.1% of each side's trade"),
    ],
)
def test_what_is_not_known_is_said(page, sides, words):
    visit(page, f"#corridor={sides}")
    assert words in page.inner_text(".corridor")


def test_one_reporter_shows_only_what_it_sees(browser, one_reporter):
    with opened(browser, one_reporter, "#corridor", viewport=PHONE) as page:
        assert texts(page, "h2")[0].startswith("Kenya ran")
        assert "does not show all the exports of" in page.inner_text("#corridor-exposure")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert ask(page, "partners('DEU', 'exports', 2020)") == []
        for sides in ["DEU,FRA", "EU27,World", "World,World"]:
            visit(page, f"#corridor={sides}")
            assert texts(page, "h2")[0].endswith("is not known")


def test_without_the_outlook_export_shares_come_from_the_forecast(browser, program, real_data, tmp_path):
    results = quick_run(program, tmp_path, real_data.parent / "cases/panels/clean.csv", "--stages", "forecast,report")
    row = result(results, "forecast").query("model == 'calibrated'").sort_values(["horizon", "actual"]).iloc[-1]
    with opened(browser, results, f"#corridor={row.exporter},{row.importer}") as page:
        written = f"{as_percent(row.q50)} {as_percent(row.q05)} to {as_percent(row.q95)}"
        assert texts(page, "#corridor-forecast tr:first-child td")[-1] == written


def test_both_sides_reports_are_compared(browser, program, real_data, tmp_path):
    results = quick_run(program, tmp_path, real_data / "imf_workbooks", "--stages", "groups,report")
    reports = result(results, "both_reports").query("exporter == 'CHN' and importer == 'USA'")
    with opened(browser, results, "#corridor=CHN,USA") as page:
        shown = pd.DataFrame(download(page, "[data-figure$=reports]")).query("exporter == 'CHN'")
        reports = reports[reports.year.isin(shown.year.astype(int))]
        for name in ["by_exporter", "by_importer", "by_importer_adjusted"]:
            assert list(shown[name].astype(float)) == pytest.approx(list(reports[name]), rel=1e-3)
        last = reports.iloc[-1]
        gap = as_dollars(last.by_exporter - last.by_importer_adjusted)
        assert f"in {last.year} the importer's figure was {gap} below" in texts(page, "#corridor-reports li")[0]
        assert serious_violations(page) == []
