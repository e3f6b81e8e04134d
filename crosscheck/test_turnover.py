"""Recomputes the table turnover from the flows, with pandas and SciPy."""

import subprocess

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special


@pytest.fixture(scope="module")
def tables(program, real_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("turnover")
    panel = real_data / "imf_exports_1960_2020.csv.gz"
    subprocess.run([program, "--quiet", "--input", panel, "--stages", "estimate"], cwd=folder, check=True)
    return {name: pd.read_parquet(folder / f"out/latest/tables/{name}.parquet") for name in ("flows", "turnover")}


def matrices(flows, side, years):
    """Each year's flows over the nodes of both, with a row for each economy's side of trade."""
    own, partner = ("exporter", "importer") if side == "exports" else ("importer", "exporter")
    flows = flows[flows.year.isin(years)]
    nodes = sorted({*flows.exporter, *flows.importer})
    wide = [flows[flows.year == year].pivot(index=own, columns=partner, values="value") for year in years]
    return [matrix.reindex(index=nodes, columns=nodes).fillna(0) for matrix in wide]


def best_s(before, after, countries):
    """Maximises the Dirichlet likelihood of the countries' floored rows."""
    nodes = after.index[(after.sum(axis=0) + after.sum(axis=1)) > 0]
    off_diagonal = ~np.eye(len(nodes), dtype=bool)
    rows = []
    for matrix in before, after:
        cells = matrix.loc[nodes, nodes].to_numpy()[off_diagonal].reshape(len(nodes), -1)
        rows.append(np.where(cells > 0, cells, cells[cells > 0].min())[nodes.isin(countries)])
    weights, flows = rows
    log_shares = np.log(flows / flows.sum(axis=1, keepdims=True))

    def loss(log_s):
        shapes = weights / np.exp(log_s)
        return (special.gammaln(shapes) - shapes * log_shares).sum() - special.gammaln(shapes.sum(axis=1)).sum()

    return np.exp(optimize.minimize_scalar(loss, bounds=(-15, 15), options={"xatol": 1e-9}).x)


@pytest.mark.parametrize("side", ["exports", "imports"])
@pytest.mark.parametrize("year", [1970, 2000, 2020])
def test_a_window(tables, side, year):
    before, after = matrices(tables["flows"], side, [year - 10, year])
    first, last = before.sum(axis=1), after.sum(axis=1)
    both = first.index[(first > 0) & (last > 0)]
    halves = (after.div(last, axis=0) - before.div(first, axis=0)).loc[both].abs() / 2
    turnover = halves.sum(axis=1)

    window = tables["turnover"].query("side == @side and year == @year")
    world, got = window.iloc[0], window.iloc[1:].set_index("country")
    assert list(got.index) == list(both)
    np.testing.assert_allclose(got.turnover, turnover, atol=1e-12)
    in_one_year = (before.sum() == 0) | (after.sum() == 0)
    np.testing.assert_allclose(got.turnover_entry, halves.loc[:, in_one_year].sum(axis=1), atol=1e-12)
    assert world.turnover == pytest.approx(np.average(turnover, weights=last[both]), rel=1e-12)

    design = np.column_stack([np.ones(len(both)), np.log(first[both] * last[both]) / 2])
    fit = optimize.root(lambda b: design.T @ (turnover.to_numpy() - special.expit(design @ b)), [0, 0])
    np.testing.assert_allclose(got.expected, special.expit(design @ fit.x), atol=1e-7)

    for country in "USA", "KEN":
        assert got.s_mle[country] == pytest.approx(best_s(before, after, [country]), rel=1e-4)
    assert world.s_mle == pytest.approx(best_s(before, after, both), rel=1e-4)


def test_every_decade_has_both_sides(tables):
    world = tables["turnover"][tables["turnover"].country.isna()]
    assert (world.year - world.from_year == 10).all()
    assert list(world.year) == 2 * list(range(1970, 2021))
