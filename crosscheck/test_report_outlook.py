"""The views "Outlook and events" and "The paper", against the Parquet tables."""

import re

import pytest
from reader import (
    DESKTOP,
    PHONE,
    as_dollars,
    as_percent,
    download,
    numbers,
    opened,
    read_out,
    result,
    serious_violations,
    visit,
)

# A symbol in brackets follows its meaning, and a setting is named in full.
EXPLAINED = re.compile(r"\((alpha|beta|gamma|xi)\)|stages\.[\w.]+")
INTERNAL = re.compile(r"\w+_\w+|[\u0370-\u03ff]|\b(?:alpha|beta|gamma|xi|q\d\d|KS|PIT|ABC|HHI|NaN|undefined)\b")


def between(table, exporter, importer):
    return table[(table.exporter == exporter) & (table.importer == importer)]


def values(rows, name):
    return [float(row[name]) for row in rows if row[name]]


def test_total_trade_runs_into_the_outlooks_fan(browser, imf):
    forecast = between(result(imf, "outlook"), "World", "World").sort_values("year")
    past = result(imf, "flows").groupby("year").value.sum()
    with opened(browser, imf, "#outlook") as page:
        rows = download(page, "#figure-outlook_total")
        for quantile in ["q05", "q25", "q50", "q75", "q95"]:
            assert values(rows, quantile) == forecast[quantile].tolist()
        assert values(rows, "actual") == pytest.approx(past.loc[1990:].tolist())

        last = forecast.iloc[-1]
        told = read_out(page, "#figure-outlook_total", "End")
        assert f"Median: {as_dollars(last.q50)}" in told
        assert f"90% range: {as_dollars(last.q05)} to {as_dollars(last.q95)}" in told


def test_blocs_shares_are_their_members_flows(browser, imf):
    members = result(imf, "groups").groupby("name").country.apply(set)
    flows = result(imf, "flows").query("year == 2010")
    with opened(browser, imf, "#outlook") as page:
        for figure in ["outlook_within_blocs", "outlook_between_blocs"]:
            rows = [row for row in download(page, f"#figure-{figure}") if row["year"] == "2010"]
            assert len(rows) == 6
            for row in rows:
                sales = flows[flows.exporter.isin(members[row["exporter"]])]
                share = sales[sales.importer.isin(members[row["importer"]])].value.sum() / sales.value.sum()
                assert float(row["actual"]) == pytest.approx(share)


def test_flows_events_and_the_record_are_those_of_the_tables(browser, imf):
    pairs = result(imf, "outlook").query("level == 'pair' and measure == 'value' and year == year.max()")
    pairs = pairs.nlargest(12, "actual")
    events = result(imf, "events")
    departures = events[events.name == events.name[0]].query("measure == 'export_share'").nsmallest(8, "rank")
    record = result(imf, "backtest_summary").query("model == 'calibrated'")
    with opened(browser, imf, "#outlook") as page:
        assert numbers(page, "outlook-pairs", 4) == pairs.q50.tolist()
        links = page.locator("#outlook-pairs a[href^='#corridor=']").evaluate_all("links => links.map(a => a.hash)")
        assert links == [f"#corridor={pair.exporter},{pair.importer}" for pair in pairs.itertuples()]
        assert values(download(page, "#figure-event_1_departures"), "actual") == departures.actual.tolist()

        assert numbers(page, "record-plain", 3)[:4] == [*record.coverage90, *record.largest_coverage90]
        assert numbers(page, "record-plain", 4)[:4] == [*record.point_score, *record.largest_point_score]
        assert numbers(page, "record-plain", 5)[:2] == pytest.approx((1 - record.gain_best).tolist())
        told = read_out(page, "#figure-track_record", "Home")
        assert f"5 years ahead: {as_percent(record.coverage90.iloc[1])}" in told


def test_the_papers_dots_tell_their_economy(browser, imf):
    names = result(imf, "countries").set_index("code").name
    estimates = result(imf, "reinforcement").dropna(subset=["country", "s_mle"]).nlargest(10, "s_mle")
    scenarios = result(imf, "scenarios").nlargest(10, "ks")
    to_tenth = ["Home", *["ArrowRight"] * 9]
    with opened(browser, imf, "#paper") as page:
        tenth = estimates.iloc[-1]
        told = read_out(page, "#figure-s_by_country", *to_tenth)
        assert told[-1].startswith(f"{names[tenth.country]}: s is {as_dollars(tenth.s_mle)}")
        tenth = scenarios.iloc[-1]
        told = read_out(page, "#figure-scenarios_ks", *to_tenth)
        assert told[-1].startswith(f"{names[tenth.country]}: {tenth.ks:.4f}")


@pytest.mark.parametrize(("run", "viewport"), [("imf", PHONE), ("oil", PHONE), ("one_reporter", DESKTOP)])
def test_both_views_are_in_plain_words_and_fit_the_screen(browser, request, run, viewport):
    with opened(browser, request.getfixturevalue(run), viewport=viewport) as page:
        for view in ["outlook", "paper"]:
            visit(page, f"#{view}")
            assert INTERNAL.findall(EXPLAINED.sub("", page.locator(".view.shown").inner_text())) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
            if run == "one_reporter":  # axe takes long over the others' tables
                assert serious_violations(page) == []
