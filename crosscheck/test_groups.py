"""Recomputes group_flows and the columns on dependence with pandas, and the communities' modularity with igraph."""

import random
import subprocess

import igraph
import numpy as np
import pandas as pd
import pytest

YEARS = [1960, 1975, 1992, 2005, 2020]


@pytest.fixture(scope="module")
def read(program, real_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("groups")
    panel = real_data / "imf_exports_1960_2020.csv.gz"
    settings = ["--set", "stages.facts.bootstrap=0", "--set", "groups=[{name: Nordics, countries: [DNK, Finland]}]"]
    subprocess.run([program, "--quiet", "--input", panel, "--stages", "facts", *settings], cwd=folder, check=True)
    return lambda name: pd.read_parquet(folder / f"out/latest/tables/{name}.parquet")


def test_group_flows_are_the_sums_of_the_members(read):
    flows = read("flows").query("year in @YEARS")
    codes = read("countries").code
    assert read("groups").query("name == 'Nordics'").country.tolist() == ["DNK", "FIN"]
    sides = [read("groups"), *(pd.DataFrame({"name": name, "country": codes}) for name in ("World", codes))]
    for side in "exporter", "importer":
        flows = flows.merge(pd.concat(sides), left_on=side, right_on="country")
        flows = flows.drop(columns=[side, "country"]).rename(columns={"name": side})
    flows = flows[~(flows.exporter.isin(codes) & flows.importer.isin(codes))]
    want = flows.groupby(["year", "exporter", "importer"], as_index=False).value.sum()
    got = read("group_flows").query("year in @YEARS").reset_index(drop=True)
    pd.testing.assert_frame_equal(got, want, rtol=1e-12, check_dtype=False)


@pytest.mark.parametrize(
    ("own", "partner", "index", "top"),
    [("exporter", "importer", "export_hhi", "top_market"), ("importer", "exporter", "import_hhi", "top_supplier")],
)
def test_concentration(read, own, partner, index, top):
    flows = read("flows")
    flows["share"] = flows.value / flows.groupby(["year", own]).value.transform("sum")
    flows["square"] = flows.share**2
    rows = flows.groupby(["year", own])
    largest = flows.loc[rows.value.idxmax()]
    got = read("country_facts").dropna(subset=index)
    np.testing.assert_allclose(got[index], rows.square.sum(), rtol=1e-12)
    np.testing.assert_allclose(got[f"{top}_share"], largest.share, rtol=1e-12)
    assert got[top].tolist() == largest[partner].tolist()


def test_modularity_is_igraphs_and_near_the_best_that_it_finds(read):
    random.seed(1)
    flows = read("flows")
    labels = read("country_facts").set_index(["year", "country"]).community
    stated = read("facts").query("metric == 'modularity'").set_index("year").value
    for year in YEARS:
        links = flows[flows.year == year][["exporter", "importer", "value"]]
        graph = igraph.Graph.DataFrame(links, directed=False, use_vids=False).simplify(combine_edges="sum")
        membership, _ = pd.factorize(labels[year][graph.vs["name"]])
        assert stated[year] == pytest.approx(graph.modularity(membership, weights="value"), abs=1e-12)
        best = graph.community_leiden("modularity", weights="value").membership
        assert stated[year] > graph.modularity(best, weights="value") - 0.015  # steadiness has a price


def test_communities_are_regions_and_steadier_than_the_largest_market(read):
    facts = read("country_facts")
    last = facts[facts.year == 2020].set_index("country").community
    regions = [set(last[codes.split()]) for codes in ("DEU FRA ITA POL", "USA CAN MEX", "CHN JPN KOR VNM")]
    assert [len(labels) for labels in regions] == [1, 1, 1]
    assert len(set.union(*regions)) == 3

    def changed(column):
        wide = facts.pivot(index="year", columns="country", values=column)
        both = wide.notna() & wide.shift().notna()
        return (both & (wide != wide.shift())).sum().sum() / both.sum().sum()

    assert changed("community") < changed("top_market") / 2
