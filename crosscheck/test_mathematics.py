import json
import subprocess

import igraph
import numpy as np
import pytest
import scoringrules
from conftest import ROOT
from scipy import integrate, stats
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor


def matrix(flows, year, nodes=None):
    own = flows[flows.year == year]
    nodes = nodes or sorted({*own.exporter, *own.importer})
    return own.pivot(index="exporter", columns="importer", values="value").reindex(index=nodes, columns=nodes).fillna(0)


def shares(weights):
    return weights.div(weights.sum(axis=1), axis=0).dropna()


def undirected(weights):
    return igraph.Graph.Weighted_Adjacency(weights + weights.T, mode="undirected")


def test_countries_measures_against_igraph_and_matrix_powers(table):
    w = matrix(table("flows"), 1995).to_numpy()
    ours, graph, a = table("country_facts").query("year == 1995"), undirected(w), (w > 0).astype(float)
    np.testing.assert_allclose(ours.clustering, graph.transitivity_local_undirected(), rtol=1e-9)
    np.testing.assert_allclose(ours.clustering_weighted, graph.transitivity_local_undirected(weights="weight"), rtol=1e-9)
    np.testing.assert_allclose(ours.neighbour_degree, graph.knn()[0], rtol=1e-9)
    degree = (a + a.T).sum(axis=1)
    for column, v in [("clustering_directed", a), ("clustering_directed_weighted", np.cbrt(w / w.max()))]:
        triangles = np.diag(np.linalg.matrix_power(v + v.T, 3))
        with np.errstate(invalid="ignore"):  # undefined for an economy with one partner
            np.testing.assert_allclose(ours[column], triangles / (2 * (degree * (degree - 1) - 2 * np.diag(a @ a))), rtol=1e-9)


def test_the_papers_quantiles_against_scipy(table):
    rows = table("forecast").query("model == 'paper' and mean > 0.01").merge(table("reinforcement"), left_on="exporter", right_on="country")
    threshold = table("forecast_runs").threshold[0]
    beta = stats.beta(rows["mean"] / rows.s_grid, (1 - rows["mean"]) / rows.s_grid)
    np.testing.assert_allclose(rows.p_link, beta.sf(threshold), rtol=1e-6)
    np.testing.assert_allclose(rows.q95, beta.ppf(0.95), rtol=1e-4, atol=1e-30)
    assert 0.9 < ((rows.mean_simulated - rows["mean"]) / rows.mc_error).std() < 1.1


def test_calibrated_rows_are_shares(table):
    rows = table("forecast").query("model == 'calibrated'")
    np.testing.assert_allclose(rows.groupby(["horizon", "exporter"])["mean"].sum(), 1, rtol=1e-9)
    assert ((rows.q05 >= 0) & (rows.q05 <= rows.q50) & (rows.q50 <= rows.q95) & (rows.q95 <= 1) & rows.p_link.between(0, 1)).all()


def test_the_no_change_score_against_pandas(table):
    flows = table("flows")
    nodes = sorted({*flows.exporter, *flows.importer})
    error = (shares(matrix(flows, 2017, nodes)) - shares(matrix(flows, 2012, nodes))).dropna().abs().sum(axis=1).mean()
    assert table("backtest").query("model == 'persistence' and horizon == 5 and origin == 2012").crps.item() == pytest.approx(error, rel=1e-9)


def test_scores_against_scoringrules(probe):
    rng = np.random.default_rng(1)
    draws = rng.gamma(0.7, size=(200, 41)) * (rng.random((200, 41)) < 0.7)
    draws, outcomes = draws[:, 1:], draws[:, 0]
    ours, chance = probe("scores", Rows=draws, Y=outcomes), (draws > 0).mean(axis=1)
    np.testing.assert_allclose(ours["crps"], scoringrules.crps_ensemble(outcomes, draws, estimator="fair"), rtol=1e-10)
    np.testing.assert_allclose(ours["brier"], scoringrules.brier_score((outcomes > 0) * 1.0, chance) - chance * (1 - chance) / 39, atol=1e-12)


def test_abc_summaries_against_igraph(probe, table):
    w = shares(matrix(table("flows"), 2020)).pipe(lambda s: s.reindex(s.columns).fillna(0)).to_numpy()
    w = w * (w > 0.002)
    ours, directed, graph = probe("summaries", Rows=w), igraph.Graph.Adjacency(w > 0), undirected(w)
    louvain = [graph.community_multilevel(weights="weight") for _ in range(30)]
    for name, want in {
        "density": directed.density(),
        "out_degree_skewness": stats.skew(directed.outdegree()),
        "strength_q90": np.quantile(w.sum(axis=0), 0.9, method="weibull"),
        "edge_weight_q50": np.median(w[w > 0]),
        "clustering": np.nanmean(graph.transitivity_local_undirected()),
        "clustering_weighted": np.nanmean(graph.transitivity_local_undirected(weights="weight")),
        "clustering_global": graph.transitivity_undirected(),
        "assortativity": graph.assortativity_degree(),
        "path_length": directed.average_path_length(),
        "closeness": np.nanmean(directed.closeness(mode="out")),
        "eigenvector": np.mean(graph.eigenvector_centrality(weights="weight")),
        "modularity": graph.modularity(ours["membership"], weights="weight"),
    }.items():
        assert ours[name] == pytest.approx(want, rel=1e-6), name
    assert ours["modularity"] > np.median([found.modularity for found in louvain]) - 0.01
    assert ours["communities"] == len(set(ours["membership"]))


def test_forests_against_scikit_learn(probe):
    rng = np.random.default_rng(2)
    x = rng.random((2500, 12))
    y = 10 * np.sin(np.pi * x[:, 0] * x[:, 1]) + 20 * (x[:, 2] - 0.5) ** 2 + 10 * x[:, 3] + 5 * x[:, 4] + rng.normal(size=len(x)) - 14  # Friedman's
    train, new = slice(1500), slice(1500, None)
    ours = probe("forests", Rows=x[train], Y=y[train], New=x[new])
    regression = RandomForestRegressor(300, max_features=4, min_samples_split=6, oob_score=True, random_state=0).fit(x[train], y[train])
    classifier = RandomForestClassifier(300, random_state=0).fit(x[train], y[train] > 0)
    assert np.std(ours["mean"] - y[new]) == pytest.approx(np.std(regression.predict(x[new]) - y[new]), rel=0.04)
    assert np.std(ours["out_of_bag"] - y[train]) == pytest.approx(np.std(regression.oob_prediction_ - y[train]), rel=0.04)
    assert np.corrcoef(ours["votes"], classifier.predict_proba(x[new])[:, 1])[0, 1] > 0.98
    np.testing.assert_allclose(ours["importance"], regression.feature_importances_, atol=0.02)


@pytest.mark.parametrize("threshold", [0.05, 0.32])
def test_a_box_probability_against_quadrature(program, tmp_path, threshold):
    shapes = [1.5, 3.0, 2.2]
    network = {"weights": [shapes, [0, 0, 0], [0, 0, 0]], "threshold": threshold, "queries": [{"kind": "directed", "weights": [[1, 1, 0], [0, 0, 0], [0, 0, 0]]}]}
    (tmp_path / "network.yaml").write_text(json.dumps(network))
    [answer] = json.loads(subprocess.check_output([program, "prob", tmp_path / "network.yaml", "--log-format", "json"]))
    density = stats.dirichlet(shapes).pdf
    want, _ = integrate.dblquad(lambda a, c: density([a, 1 - a - c, c]), 0, threshold, threshold, lambda c: 1 - c - threshold, epsabs=1e-12)
    assert answer["value"] == pytest.approx(want, rel=1e-8)


def test_igraph_reads_the_walk(program, tmp_path):
    subprocess.run([program, "simulate", ROOT / "examples/walk.yaml", "--set", "threshold=0", "--output", tmp_path], check=True)
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "walk.graphml"))
    assert graph.is_directed() and graph.vs["name"][0] == "Hub" and sum(graph.es["traversals"]) == 10000
    np.testing.assert_allclose(graph.strength(mode="out", weights="share"), 1)
