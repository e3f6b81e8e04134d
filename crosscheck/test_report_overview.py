"""Drives the report's first screen and its view of the network, and compares them with the Parquet tables."""

import pytest
from conftest import quick_run
from playwright.sync_api import expect
from reader import (
    DESKTOP,
    as_dollars,
    as_percent,
    download,
    invented_flows,
    opened,
    read_out,
    result,
    serious_violations,
    settle,
    visit,
)


@pytest.fixture(scope="module")
def flows(imf):
    """With the economies' names, the largest first."""
    names = result(imf, "countries").set_index("code").name
    flows = result(imf, "flows").sort_values("value", ascending=False)
    return flows.assign(seller=flows.exporter.map(names), buyer=flows.importer.map(names))


def told(flow):
    return [f"{flow.seller} to {flow.buyer}", as_dollars(flow.value)]


@pytest.mark.parametrize("panel", ["imf", "oil", "one_reporter", "demo"])
def test_the_first_screen_fits(browser, request, panel):
    with opened(browser, request.getfixturevalue(panel), "#overview") as page:
        box = page.locator(".first-screen").bounding_box()
        assert box["y"] + box["height"] <= DESKTOP["height"]
        expect(page.locator(".headline .readable")).to_have_count(4)
        expect(page.locator(".lead .flow")).to_have_count(30)
        if panel == "one_reporter":
            assert "world" not in page.locator(".first-screen").inner_text().lower()


def test_the_map_tells_the_largest_flows_and_opens_them(browser, imf, flows):
    largest = flows.query("year == 2020").head(30)
    with opened(browser, imf) as page:
        rows = download(page, "#figure-largest_flows")
        assert [float(row["value"]) for row in rows] == list(largest.value)
        assert read_out(page, "#figure-largest_flows") == told(largest.iloc[0])
        assert read_out(page, "#figure-largest_flows", "ArrowRight") == told(largest.iloc[1])
        page.keyboard.press("Enter")
        assert page.url.endswith(f"#corridor={largest.iloc[1].exporter},{largest.iloc[1].importer}")

        visit(page, "#overview")
        japan = page.locator(".lead text[data-code=JPN]")
        japan.hover()
        exports = flows.query("year == 2020 and exporter == 'JPN'").value.sum()
        expect(page.locator(".lead .readout")).to_contain_text(f"Exports: {as_dollars(exports)}")
        japan.click()
        settle(page)
        assert page.url.endswith("#country=JPN")


def test_the_findings_equal_the_tables(browser, imf, table, flows):
    totals = table("years").set_index("year").total
    outlook = table("outlook").query("measure == 'value' and exporter == importer == 'World'").iloc[-1]
    shares = flows.groupby(["year", "seller"]).value.sum().div(totals, level="year")
    gainer = (shares[2020] - shares[2015]).idxmax()
    between = table("group_flows").query("year == 2020").set_index(["exporter", "importer"]).value
    within = sum(between[region, region] for region in table("countries").region.unique()) / totals[2020]
    record = table("backtest_summary").query("horizon == 1").set_index("model").score

    with opened(browser, imf) as page:
        total = page.locator("#figure-overview_total")
        expect(total).to_contain_text(f"fell {as_percent(1 - totals[2020] / totals[2019])} in 2020")
        expect(total).to_contain_text(f"range of {as_dollars(outlook.q05)} to {as_dollars(outlook.q95)}")
        assert f"Trade, median: {as_dollars(outlook.q50)}" in read_out(page, "#figure-overview_total")
        expect(page.locator("#figure-overview_movers")).to_contain_text(f"{gainer} has gained most since 2015")
        expect(page.locator("#figure-overview_regions .title")).to_contain_text(as_percent(within))
        scores = [float(row["score"]) for row in download(page, "#figure-overview_record")]
        assert scores == pytest.approx([record["calibrated"], record.drop("calibrated").min()])

        visit(page, "#regions")
        cell = read_out(page, "#figure-region_flows", "ArrowRight")
        assert cell[:2] == ["Asia to Europe", as_dollars(between["Asia", "Europe"])]
        page.keyboard.press("Enter")
        assert page.url.endswith("#corridor=Asia,Europe")


def test_the_slider_goes_through_the_years(browser, imf, table, flows):
    communities = table("country_facts").set_index(["year", "country"]).community
    with opened(browser, imf, "#network") as page:
        figure = page.locator("#figure-network_map")
        slider = figure.get_by_role("slider", name="Year")
        colours = {}
        for key, year in [("ArrowLeft", 2019), ("Home", 1960), ("ArrowRight", 1961)]:
            slider.press(key)
            expect(slider).to_have_attribute("aria-valuetext", str(year))
            expect(figure.locator(".title")).to_contain_text(f"{communities[year].nunique()} communities")
            expect(figure.locator("figcaption")).to_contain_text(f"of all trade in {year}.")
            assert read_out(page, "#figure-network_map") == told(flows[flows.year == year].iloc[0])
            for code in ["DEU", "FRA", "GBR", "JPN", "USA"]:
                fill = figure.locator(f".land [data-code={code}]").get_attribute("fill")
                assert colours.setdefault(communities[year, code], fill) == fill
        assert len(set(colours.values())) == len(colours) > 2
        assert not any(label in figure.inner_text() for label in colours)

        figure.get_by_role("button", name="Play").press("Enter")
        expect(slider).not_to_have_attribute("aria-valuetext", "1961")
        figure.get_by_role("button", name="Pause").press("Enter")
        expect(figure.get_by_role("button", name="Play")).to_be_visible()


def test_the_papers_drawings_tell_their_values(browser, imf):
    with opened(browser, imf, "#paper") as page:
        estimates = {row["country"]: float(row["s_mle"]) for row in download(page, "#figure-s_map")}
        page.locator("#figure-s_map .land [data-code=BRA]").hover()
        expect(page.locator("#figure-s_map .readout p")).to_have_text(
            ["Brazil", f"s = {as_dollars(estimates['Brazil'])}"]
        )
        widest = download(page, "#figure-group_network")[0]
        heading, line = read_out(page, "#figure-group_network")
        assert heading == f"{widest['exporter']} to {widest['importer']}"
        assert line.startswith(as_percent(float(widest["mean_simulated"])))


def test_labels_on_no_map_get_bars(browser, program, tmp_path):
    invented_flows(["Mill", "Forge", "Quarry", "Wharf"]).to_csv(tmp_path / "flows.csv", index=False)
    results = quick_run(program, tmp_path, "flows.csv", "--stages", "facts,report")
    flows = result(results, "flows")
    with opened(browser, results, "#overview") as page:
        assert page.locator(".map").count() == 0
        assert read_out(page, ".lead")[1] == as_dollars(flows.query("year == 2008").value.max())
        assert serious_violations(page) == []
        visit(page, "#network")
        page.get_by_role("slider", name="Year").press("Home")
        expect(page.locator("#figure-network_map .title")).to_contain_text("2000")
