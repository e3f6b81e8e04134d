"""The report's view of one economy, on the screen and on paper, against the Parquet tables."""

import re
import subprocess

import pytest
from conftest import quick_run
from playwright.sync_api import expect
from reader import (
    PHONE,
    as_dollars,
    as_percent,
    download,
    invented_flows,
    opened,
    read_out,
    result,
    serious_violations,
    visit,
)

ROUNDING = 0.01  # the page of a large panel keeps about three digits of each flow

# Charts are left undrawn, which takes most of the time; the other tests draw them.
FAULTY_BRIEFS = r"""async () => {
    const trade = await loadTrade();
    const textOf = (nodes) => nodes.filter(Boolean).map((node) => node.textContent).join(" ");
    return explorer.countries.flatMap((country) => {
        const economy = economyOf(country, trade);
        const fault = /.{0,60}(NaN|undefined|Infinity|null|false|\[object|–%| – ).{0,60}/.exec(
            textOf(economyPage(economy)),
        );
        return fault ? [`${country.code}: ${fault[0]}`] : [];
    });
}"""


def figure(name):
    return f".economy [data-figure={name}]"


def key_figures(page):
    return page.locator(".economy .key-figures .value").all_text_contents()


def shares(flows, partner, year):
    values = flows[flows.year == year].set_index(partner).value
    return values / values.sum()


def pages_of(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


@pytest.fixture(scope="module")
def germany(browser, imf):
    with opened(browser, imf, "#country=DEU") as page:
        yield page


def test_key_figures_are_the_tables(germany, imf):
    facts = result(imf, "country_facts").query("year == 2020").set_index("country")
    own = facts.loc["DEU"]
    outlook = result(imf, "outlook").query("measure == 'value' and exporter == 'DEU' and importer == 'World'")
    assert key_figures(germany) == [
        as_dollars(own.out_strength),
        as_dollars(own.in_strength),
        "+" + as_dollars(own.out_strength - own.in_strength),
        as_dollars(outlook.sort_values("year").q50.iloc[-1]),
    ]
    rank = (facts.out_strength >= own.out_strength).sum()
    share = as_percent(own.out_strength / facts.out_strength.sum())
    among = (facts.out_strength > 0).sum()
    expect(germany.locator(".key-figures")).to_contain_text(f"Rank {rank} of {among}, {share} of world exports")
    expect(germany.locator(".lede")).to_contain_text(f"the United States, with {as_percent(own.top_market_share)}")

    turnover = result(imf, "turnover").query("country == 'DEU' and side == 'exports' and year == 2020").iloc[0]
    sentence = (
        f"{as_percent(turnover.turnover)} of its exports changed partner, against {as_percent(turnover.expected)}"
    )
    expect(germany.locator(".economy")).to_contain_text(sentence)


def test_partners_and_their_changes_are_the_tables(germany, imf):
    names = result(imf, "countries").set_index("code").name
    flows = result(imf, "flows").query("importer == 'DEU'")
    now, then = (shares(flows, "exporter", year) for year in (2020, 2010))
    shown = {row["supplier"]: float(row["share"]) for row in download(germany, figure("DEU_suppliers"))}
    assert shown == pytest.approx(now.rename(names).to_dict(), rel=ROUNDING)
    expect(germany.locator(f"{figure('DEU_suppliers')} td a").first).to_have_attribute(
        "href", f"#corridor={now.idxmax()},DEU"
    )

    change = now.sub(then, fill_value=0).rename(names)
    expect(germany.locator(f"{figure('DEU_supplier_changes')} .title")).to_contain_text(
        f"{change.idxmax()} gained most and {change.idxmin()} lost most from 2010 to 2020"
    )


def test_dependence_and_its_forecast_are_the_tables(germany, imf):
    facts = result(imf, "country_facts").query("country == 'DEU'")
    rows = [row for row in download(germany, figure("DEU_concentration")) if row["direction"] == "imports"]
    assert [float(row["equal_partners"]) for row in rows] == pytest.approx(list(1 / facts.import_hhi), rel=ROUNDING)
    assert [float(row["share"]) for row in rows] == pytest.approx(list(facts.top_supplier_share), rel=ROUNDING)

    outlook = result(imf, "outlook").query("year == 2025").set_index(["measure", "exporter", "importer"])
    rows = download(germany, figure("DEU_groups"))
    assert len(rows) == 2 * result(imf, "groups").name.nunique()
    for row in rows:
        sells = row["direction"] == "exports"
        want = outlook.loc[("export_share", "DEU", row["group"]) if sells else ("import_share", row["group"], "DEU")]
        shown = [float(row[column]) for column in ("share", "q05", "q50", "q95")]
        assert shown == pytest.approx([want.actual, want.q05, want.q50, want.q95], rel=ROUNDING)

    last = [row for row in download(germany, figure("DEU_share_of_all_trade")) if row["direction"] == "exports"][-1]
    assert float(last["q50"]) == pytest.approx(outlook.loc["import_share", "DEU", "World"].q50, rel=ROUNDING)
    assert read_out(germany, figure("DEU_market_shares"))[0] == "2025"


def test_surprises_claim_no_more_than_the_table_has(browser, imf):
    surprises = result(imf, "surprises")
    own = surprises.query("exporter == 'DEU' or importer == 'DEU'")
    with opened(browser, imf, "#country=DEU") as page:
        part = page.locator(".part", has_text="Surprises of 2020")
        links = part.locator("li a[href^='#corridor']").evaluate_all("links => links.map(link => link.hash)")
        assert links == [f"#corridor={row.exporter},{row.importer}" for row in own.itertuples()]
        visit(page, "#country=TUV")
        expect(part).to_contain_text("among the 100 largest surprises of 2020; it may have had smaller ones")


def test_addresses_and_unusual_economies(browser, imf):
    with opened(browser, imf, "#country", viewport=PHONE) as page:
        heading = page.locator(".economy h2")
        expect(heading).to_have_text("China")
        for text, name in {
            "deu": "Germany",
            "the%20netherlands": "Netherlands",
            "cote d'ivoire": "Côte d'Ivoire",
            "EU27": "EU27",
            "Germ": "No such economy",
        }.items():
            visit(page, f"#country={text}")
            expect(heading).to_have_text(name)
        expect(page.locator(".quick-links a").first).to_have_text("Germany")

        visit(page, "#country=TWN")
        expect(page.locator(".economy .caution")).to_contain_text("no exports of Taiwan")
        assert len(key_figures(page)) == 2

        visit(page, "#country=SUN")
        facts = result(imf, "country_facts").query("country == 'SUN' and year == 1991").iloc[0]
        assert key_figures(page)[:2] == [as_dollars(facts.out_strength), as_dollars(facts.in_strength)]
        assert read_out(page, figure("SUN_trade"))[0] == "1991"
        expect(page.locator(".economy li", has_text="did not exist as a state")).to_have_count(1)
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


@pytest.mark.parametrize("panel", ["imf", "oil", "one_reporter", "demo"])
def test_every_economy_opens(browser, request, panel):
    with opened(browser, request.getfixturevalue(panel), "#country") as page:
        assert page.evaluate(FAULTY_BRIEFS) == []


@pytest.mark.parametrize(
    ("panel", "codes"), [("imf", "USA TUV"), ("oil", "DEU"), ("one_reporter", "KEN"), ("demo", "DEU")]
)
def test_a_brief_has_two_pages(browser, request, panel, codes):
    with opened(browser, request.getfixturevalue(panel), "#country", viewport=PHONE) as page:
        for code in codes.split():
            visit(page, f"#country={code}")
            assert [pages_of(page, paper) for paper in ("A4", "Letter")] == [2, 2], code
        page.emulate_media(media="print")
        expect(page.locator(".economy")).to_be_hidden()
        for sheet in page.locator(".sheet").all():
            expect(sheet).to_contain_text(page.locator(".credit").text_content())
            expect(sheet).to_contain_text(page.locator(".economy h2").text_content())
            assert ("Synthetic data: every" in sheet.inner_text()) == (panel == "demo")
            assert sheet.locator("> div").bounding_box()["height"] <= sheet.bounding_box()["height"]
            assert sheet.locator(".chart:empty").count() == 0


def test_a_long_brief_is_scaled_to_its_sheet_and_the_button_prints(browser, one_reporter):
    with opened(browser, one_reporter) as page:
        page.evaluate("explorer.shown.warnings = ['A long warning. '.repeat(300)]")
        page.evaluate("() => { window.print = () => dispatchEvent(new Event('beforeprint')); }")
        page.get_by_role("button", name="Print this brief").click()
        expect(page.locator(".sheet")).to_have_count(2)
        page.emulate_media(media="print")
        sheet = page.locator(".sheet").last
        assert sheet.locator("> div").bounding_box()["height"] <= sheet.bounding_box()["height"]


def test_one_reporter_is_the_focus_and_has_no_world(browser, one_reporter):
    assert (one_reporter / "figures/focus_trade.png").exists()
    flows = result(one_reporter, "flows").query("exporter == 'KEN'")
    with opened(browser, one_reporter) as page:
        rows = download(page, ".economy #figure-focus_trade")
        shown = [float(row["value"]) for row in rows if row["direction"] == "exports" and row["value"]]
        assert shown == pytest.approx(list(flows.groupby("year").value.sum()))
        assert not re.search("world|Rank", page.locator(".economy").inner_text())

        visit(page, "#country=JPN")
        expect(page.locator(".economy")).to_contain_text("only part of its trade")
        expect(page.locator("#figure-focus_trade")).to_have_count(0)
        visit(page, "#explorer")
        expect(page.locator("#figure-focus_trade .readable")).to_be_visible()
        assert serious_violations(page) == []


def test_quantities_without_later_stages_and_a_misspelt_focus(browser, program, tmp_path):
    flows = invented_flows(["Aa, Bb", "<b>C</b>", "D"])
    flows.to_csv(tmp_path / "flows.csv", index=False)
    later = "facts estimate forecast scenarios backtest outlook events abc"
    settings = ["ingest.measure=tonnes", *(f"{stage}.enabled=false" for stage in later.split())]
    results = quick_run(program, tmp_path, "flows.csv", *(f"--set=stages.{setting}" for setting in settings))
    with opened(browser, results, "#country=aa, bb") as page:
        sold = flows.query("exporter == 'Aa, Bb' and importer != exporter and year == 2008").value.sum()
        assert key_figures(page)[0] == f"{sold} tonnes"
        assert not re.search(r"\$|dollar|world|forecast", page.locator(".economy").inner_text())
        expect(page.locator(".ranking a", has_text="<b>C</b>").first).to_be_visible()
        assert page.evaluate(FAULTY_BRIEFS) == []
        assert pages_of(page, "Letter") == 2

    command = [program, "check", "--input", "flows.csv", "--set", "stages.report.focus=Atlantis"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == 2
