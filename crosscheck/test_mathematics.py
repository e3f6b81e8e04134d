"""Sets the program's numbers beside those of SciPy, pandas, igraph, scikit-learn and scoringrules."""

import json
import subprocess

import igraph
import numpy as np
import pytest
import scoringrules
from conftest import ROOT
from scipy import integrate, stats
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor

# The relative gap allowed between two exact computations, which differ only by rounding.
ROUNDING = 1e-9


def economies_in(flows):
    return sorted({*flows.exporter, *flows.importer})


def matrix(flows, year, economies=None):
    """A year's flows, with a row for each exporter. By default it has the economies that trade in that year."""
    own = flows[flows.year == year]
    economies = economies or economies_in(own)
    weights = own.pivot(index="exporter", columns="importer", values="value")
    return weights.reindex(index=economies, columns=economies).fillna(0)


def shares(weights):
    """Each row over its sum, without the economies that export nothing."""
    return weights.div(weights.sum(axis=1), axis=0).dropna()


def undirected(weights):
    return igraph.Graph.Weighted_Adjacency(weights + weights.T, mode="undirected")


def directed_clustering(values):
    """Fagiolo's (V + Vᵀ)³ᵢᵢ / 2[dᵢ(dᵢ - 1) - 2rᵢ], where i has dᵢ links in and out, and rᵢ mutual partners."""
    links = (values > 0).astype(float)
    degree = (links + links.T).sum(axis=1)
    mutual = np.diag(links @ links)
    triangles = np.diag(np.linalg.matrix_power(values + values.T, 3))
    with np.errstate(invalid="ignore"):  # undefined for an economy with one partner
        return triangles / (2 * (degree * (degree - 1) - 2 * mutual))


def test_countries_measures_against_igraph_and_matrix_powers(table):
    ours = table("country_facts").query("year == 1995")
    weights = matrix(table("flows"), 1995).to_numpy()
    graph = undirected(weights)
    neighbour_degree, _ = graph.knn()

    expected = {
        "clustering": graph.transitivity_local_undirected(),
        "clustering_weighted": graph.transitivity_local_undirected(weights="weight"),
        "neighbour_degree": neighbour_degree,
        "clustering_directed": directed_clustering((weights > 0).astype(float)),
        "clustering_directed_weighted": directed_clustering(np.cbrt(weights / weights.max())),
    }
    for column, want in expected.items():
        np.testing.assert_allclose(ours[column], want, rtol=ROUNDING, err_msg=column)


def test_the_papers_quantiles_against_scipy(table):
    """One share of a Dirichlet with mean m and reinforcement s is Beta(m / s, (1 - m) / s)."""
    large_flows = table("forecast").query("model == 'paper' and mean > 0.01")
    rows = large_flows.merge(table("reinforcement"), left_on="exporter", right_on="country")
    threshold = table("forecast_runs").threshold[0]
    beta = stats.beta(rows["mean"] / rows.s_grid, (1 - rows["mean"]) / rows.s_grid)

    np.testing.assert_allclose(rows.p_link, beta.sf(threshold), rtol=1e-6)
    np.testing.assert_allclose(rows.q95, beta.ppf(0.95), rtol=1e-4, atol=1e-30)

    standardised_errors = (rows.mean_simulated - rows["mean"]) / rows.mc_error
    assert 0.9 < standardised_errors.std() < 1.1


def test_calibrated_rows_are_shares(table):
    rows = table("forecast").query("model == 'calibrated'")
    totals = rows.groupby(["horizon", "exporter"])["mean"].sum()
    np.testing.assert_allclose(totals, 1, rtol=ROUNDING)
    assert (rows.q05 >= 0).all()
    assert (rows.q05 <= rows.q50).all()
    assert (rows.q50 <= rows.q95).all()
    assert (rows.q95 <= 1).all()
    assert rows.p_link.between(0, 1).all()


def test_the_no_change_score_against_pandas(table):
    """The CRPS of a forecast without spread is its absolute error."""
    flows = table("flows")
    economies = economies_in(flows)
    before = shares(matrix(flows, 2012, economies))
    after = shares(matrix(flows, 2017, economies))
    error_by_exporter = (after - before).dropna().abs().sum(axis=1)

    ours = table("backtest").query("model == 'persistence' and horizon == 5 and origin == 2012")
    assert ours.crps.item() == pytest.approx(error_by_exporter.mean(), rel=ROUNDING)


def test_scores_against_scoringrules(probe):
    cases = 200
    members = 40
    rng = np.random.default_rng(1)
    size = (cases, 1 + members)
    sizes = rng.gamma(0.7, size=size)
    is_open = rng.random(size) < 0.7
    values = sizes * is_open  # skewed and often 0, as shares are
    outcomes = values[:, 0]
    draws = values[:, 1:]

    ours = probe("scores", Rows=draws, Y=outcomes)

    crps = scoringrules.crps_ensemble(outcomes, draws, estimator="fair")
    np.testing.assert_allclose(ours["crps"], crps, rtol=1e-10)

    # The fair score takes off what the finite ensemble adds on average.
    chance = (draws > 0).mean(axis=1)
    brier = scoringrules.brier_score((outcomes > 0).astype(float), chance)
    fair_brier = brier - chance * (1 - chance) / (members - 1)
    np.testing.assert_allclose(ours["brier"], fair_brier, atol=1e-12)


def test_abc_summaries_against_igraph(probe, table):
    exporters_shares = shares(matrix(table("flows"), 2020))
    square = exporters_shares.reindex(exporters_shares.columns).fillna(0).to_numpy()
    weights = square * (square > 0.002)  # a sparse network: only the larger flows
    directed = igraph.Graph.Adjacency(weights > 0)
    graph = undirected(weights)

    ours = probe("summaries", Rows=weights)

    expected = {
        "density": directed.density(),
        "out_degree_skewness": stats.skew(directed.outdegree()),
        "strength_q90": np.quantile(weights.sum(axis=0), 0.9, method="weibull"),
        "edge_weight_q50": np.median(weights[weights > 0]),
        "clustering": np.nanmean(graph.transitivity_local_undirected()),
        "clustering_weighted": np.nanmean(graph.transitivity_local_undirected(weights="weight")),
        "clustering_global": graph.transitivity_undirected(),
        "assortativity": graph.assortativity_degree(),
        "path_length": directed.average_path_length(),
        "closeness": np.nanmean(directed.closeness(mode="out")),
        "eigenvector": np.mean(graph.eigenvector_centrality(weights="weight")),
        "modularity": graph.modularity(ours["membership"], weights="weight"),
    }
    for name, want in expected.items():
        assert ours[name] == pytest.approx(want, rel=1e-6), name
    assert ours["communities"] == len(set(ours["membership"]))

    # igraph's Louvain method is random, so our communities need only be about as good as its usual ones.
    modularities = [graph.community_multilevel(weights="weight").modularity for _ in range(30)]
    assert ours["modularity"] > np.median(modularities) - 0.01


def friedman_problem(rng, cases):
    """Friedman's first test problem, with seven features that do not matter, and centred so that its sign varies."""
    x = rng.random((cases, 12))
    signal = 10 * np.sin(np.pi * x[:, 0] * x[:, 1]) + 20 * (x[:, 2] - 0.5) ** 2 + 10 * x[:, 3] + 5 * x[:, 4]
    return x, signal + rng.normal(size=cases) - 14


def test_forests_against_scikit_learn(probe):
    training_cases = 1500
    x, y = friedman_problem(np.random.default_rng(2), cases=2500)
    x_train, x_new = np.split(x, [training_cases])
    y_train, y_new = np.split(y, [training_cases])

    ours = probe("forests", Rows=x_train, Y=y_train, New=x_new)

    trees = 300  # as the probe grows
    regression = RandomForestRegressor(trees, max_features=4, min_samples_split=6, oob_score=True, random_state=0)
    regression.fit(x_train, y_train)
    error_on_new = np.std(regression.predict(x_new) - y_new)
    error_out_of_bag = np.std(regression.oob_prediction_ - y_train)
    assert np.std(ours["mean"] - y_new) == pytest.approx(error_on_new, rel=0.04)
    assert np.std(ours["out_of_bag"] - y_train) == pytest.approx(error_out_of_bag, rel=0.04)
    np.testing.assert_allclose(ours["importance"], regression.feature_importances_, atol=0.02)

    classifier = RandomForestClassifier(trees, random_state=0)
    classifier.fit(x_train, y_train > 0)
    votes_for_positive = classifier.predict_proba(x_new)[:, 1]
    assert np.corrcoef(ours["votes"], votes_for_positive)[0, 1] > 0.98


@pytest.mark.parametrize("threshold", [0.05, 0.32])
def test_a_box_probability_against_quadrature(program, tmp_path, threshold):
    """The probability that the first two of three Dirichlet shares are above a threshold, and the third is below."""
    shapes = [1.5, 3.0, 2.2]
    empty_row = [0, 0, 0]
    network = {
        "weights": [shapes, empty_row, empty_row],
        "threshold": threshold,
        "queries": [{"kind": "directed", "weights": [[1, 1, 0], empty_row, empty_row]}],
    }
    path = tmp_path / "network.yaml"
    path.write_text(json.dumps(network))
    [answer] = json.loads(subprocess.check_output([program, "prob", path, "--log-format", "json"]))

    dirichlet = stats.dirichlet(shapes)

    def density(first, third):
        return dirichlet.pdf([first, 1 - first - third, third])

    def largest_first(third):
        return 1 - third - threshold

    want, _ = integrate.dblquad(density, 0, threshold, threshold, largest_first, epsabs=1e-12)
    assert answer["value"] == pytest.approx(want, rel=1e-8)


def test_igraph_reads_the_walk(program, tmp_path):
    example = ROOT / "examples/walk.yaml"
    subprocess.run([program, "simulate", example, "--set", "threshold=0", "--output", tmp_path], check=True)

    graph = igraph.Graph.Read_GraphML(str(tmp_path / "walk.graphml"))
    assert graph.is_directed()
    assert graph.vs["name"][0] == "Hub"
    assert sum(graph.es["traversals"]) == 10000  # the example's steps
    np.testing.assert_allclose(graph.strength(mode="out", weights="share"), 1)
