"""The backtest's scaled rival and its summary columns, against NumPy on a small invented panel."""

import subprocess

import numpy as np
import pandas as pd
import pytest

ECONOMIES, YEARS, FIRST_YEAR = 24, 16, 2000
ORIGINS, HORIZON = [11, 12, 13], 2
DRAWS = 8000  # leaves the median's error, the noisiest figure, a Monte Carlo error of about 0.002


@pytest.fixture(scope="module")
def flows():
    """By year, exporter and importer. Flows differ widely in volatility, and some are missing."""
    rng = np.random.default_rng(1)
    pairs = (ECONOMIES, ECONOMIES)
    steps = rng.normal(size=(YEARS, *pairs)) * rng.choice([0.02, 0.1, 0.5], pairs)
    values = np.exp(rng.normal(3, 1.5, pairs) + rng.normal(size=(ECONOMIES, 1)) + steps.cumsum(axis=0))
    return values * (rng.random(values.shape) > 0.02) * (1 - np.eye(ECONOMIES))


@pytest.fixture(scope="module")
def ours(program, flows, tmp_path_factory):
    folder = tmp_path_factory.mktemp("record")
    rows = [(FIRST_YEAR + t, f"e{i:02}", f"e{j:02}", flows[t, i, j]) for t, i, j in np.argwhere(flows)]
    pd.DataFrame(rows, columns=["year", "exporter", "importer", "value"]).to_csv(folder / "panel.csv", index=False)
    backtest = f"{{horizons: [{HORIZON}], first_origin: {FIRST_YEAR + ORIGINS[0]}, samples: {DRAWS}}}"
    command = [program, "--quiet", "--input", "panel.csv", "--stages", "backtest"]
    for setting in ["ingest.settle_seconds=0", "ingest.codes=as_given", f"backtest={backtest}"]:
        command += ["--set", f"stages.{setting}"]
    subprocess.run(command, cwd=folder, check=True)
    return pd.read_parquet(folder / "out/latest/tables/backtest_summary.parquet").set_index("model")


def classes(shares, year):
    """Returns each flow's decade of size, and its class of volatility."""
    past = shares[max(year - 5, 0) : year + 1]
    with np.errstate(divide="ignore", invalid="ignore"):
        volatility = np.abs(np.diff(past, axis=0)).sum(axis=0) / (past[1:] + past[:-1]).sum(axis=0)
        decade = np.ceil(-np.log10(shares[year]))
    return decade, np.where(np.isnan(volatility), -1, np.digitize(volatility, [0.025, 0.05, 0.1, 0.2, 0.4]))


def draw_scaled(shares, origin, rng):
    lent = []
    for year in range(origin - HORIZON + 1)[-10:]:
        linked = shares[year] > 0
        ratios = shares[year + HORIZON][linked] / shares[year][linked]
        lent.append([*(kind[linked] for kind in classes(shares, year)), ratios])
    decades, volatilities, ratios = np.concatenate(lent, axis=1)

    decade, volatility = classes(shares, origin)
    weights = np.zeros((ECONOMIES, ECONOMIES, DRAWS))
    for i, j in np.argwhere(shares[origin]):
        pool = ratios[(decades == decade[i, j]) & (volatilities == volatility[i, j])]
        if len(pool) < 20:
            pool = ratios[decades == decade[i, j]]
        weights[i, j] = shares[origin, i, j] * rng.choice(pool if len(pool) else [1], DRAWS)
    return weights / weights.sum(axis=1, keepdims=True)


def test_the_scaled_bootstrap_scores_as_in_numpy(ours, flows):
    rng = np.random.default_rng(2)
    shares = flows / flows.sum(axis=2, keepdims=True)
    errors, trade, held = [], [], []
    for origin in ORIGINS:
        draws, outcome = draw_scaled(shares, origin, rng), shares[origin + HORIZON]
        spread = np.abs(draws - np.roll(draws, 1, axis=2)).mean(axis=2)
        crps = np.abs(draws - outcome[..., None]).mean(axis=2) - spread / 2
        low, median, high = np.quantile(draws, [0.05, 0.5, 0.95], axis=2)
        errors.append(np.sum([crps, np.abs(median - outcome), np.abs(shares[origin] - outcome)], axis=2))
        trade.append(flows[origin].sum(axis=1) / flows[origin].sum())
        held.extend(((low <= outcome) & (outcome <= high))[shares[origin] >= 0.001])

    row = ours.loc["bootstrap_scaled"]
    for suffix, weights in [("", 1), ("_weighted", np.concatenate(trade))]:
        crps, median, no_change = (np.concatenate(errors, axis=1) * weights).sum(axis=1)
        assert row["score" + suffix] == pytest.approx(crps / no_change, abs=0.005)
        assert row["point_score" + suffix] == pytest.approx(median / no_change, abs=0.005)
    assert row.coverage90 == pytest.approx(np.mean(held), abs=0.01)
    assert (row.origins, row.exporters, row.outcomes) == (len(ORIGINS), ECONOMIES, len(held))
    # The panel tells the two bootstraps apart.
    assert ours.score["bootstrap"] > row.score + 0.02


@pytest.mark.parametrize("suffix", ["", "_weighted"])
def test_the_gain_is_over_the_rival_with_the_least_error(ours, suffix):
    scores, gains = ours["score" + suffix], ours["gain_best" + suffix]
    best = scores.drop("calibrated").idxmin()
    assert set(ours["best_rival" + suffix]) == {best}
    np.testing.assert_allclose(gains, 1 - scores / scores[best], atol=1e-12)
    assert (ours[f"gain_best{suffix}_low"] <= gains).all()
    assert (gains <= ours[f"gain_best{suffix}_high"]).all()


def test_the_point_score_compares_two_points(ours):
    np.testing.assert_allclose(ours.point_score, ours.median_error / ours.crps["persistence"], rtol=1e-12)
