"""What a researcher would write instead: vectorised NumPy with its fastest generator, SciPy, igraph and pandas."""

from pathlib import Path
from typing import Any

import igraph
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special, stats

Array = NDArray[np.float64]
LEVELS = [0.05, 0.5, 0.95]


def generator() -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(1))


def matrices(flows: pd.DataFrame) -> list[Array]:
    """Each year's flows among the economies that trade in it, in order of code."""
    found = []
    for _, year in flows.groupby("year"):
        nodes, codes = pd.factorize(pd.concat([year.exporter, year.importer]), sort=True)
        weights = np.zeros((len(codes), len(codes)))
        weights[nodes[: len(year)], nodes[len(year) :]] = year.value
        found.append(weights)
    return found


def paper_forecast(weights: Array, reinforcements: Array, samples: int) -> Array:
    """Returns the simulated means. The exact Beta figures, which tradeurn also gives, are left out: SciPy is slow at tiny shapes."""
    rng, totals, means = generator(), weights.sum(axis=1), []
    threshold = (weights / np.maximum(totals, 1e-300)[:, None])[weights > 0].min()
    for i in np.flatnonzero(totals):
        row = np.maximum(np.delete(weights[i], i) / totals[i], threshold)
        draws = rng.standard_gamma(row / row.sum() / reinforcements[i], size=(samples, len(row)))
        sums = draws.sum(axis=1)
        while (lost := sums == 0).any():  # a whole row can underflow
            draws[lost] = rng.standard_gamma(row / row.sum() / reinforcements[i], size=(lost.sum(), len(row)))
            sums[lost] = draws[lost].sum(axis=1)
        draws /= sums[:, None]
        np.quantile(np.count_nonzero(draws >= threshold, axis=1), LEVELS)
        np.einsum("ij,ij->i", draws, draws).mean()
        means.append(draws.mean(axis=0))
    return np.concatenate(means)


def calibrated_forecast(rows: list[dict[str, Any]], samples: int) -> Array:
    """Returns the medians. The fit, which tradeurn also does, is given."""
    rng, medians = generator(), []
    for row in rows:
        flows, tie = [flow for flow in row["Flows"] if flow["Open"] > 0], row["Tie"]
        shocks, draws = tie * rng.standard_normal(samples), np.zeros((len(flows), samples))
        for weights, flow in zip(draws, flows, strict=True):
            opened = np.flatnonzero(np.sqrt(1 - tie**2) * rng.standard_normal(samples) < special.ndtri(flow["Open"]) + shocks)
            turbulent = rng.random(len(opened)) < flow["Turbulent"]
            for own, mean, shape in zip([opened[~turbulent], opened[turbulent]], flow["Mean"], flow["Shape"], strict=True):
                weights[own] = rng.gamma(shape, mean / shape, len(own))
        draws /= np.maximum(draws.sum(axis=0), 1e-300)
        links = draws > 0
        np.quantile([links.sum(axis=0), np.einsum("ij,ij->j", draws, draws)], LEVELS, axis=1)
        draws.mean(axis=1), np.einsum("ij,ij->i", draws, draws), np.count_nonzero(links, axis=1)
        draws.sort(axis=1)  # NumPy's vectorised sort is quicker than its quantile
        medians.append(draws[:, [int(level * samples) for level in LEVELS]][:, 1])
    return np.concatenate(medians)


def facts(years: list[Array]) -> list[float]:
    """Returns each year's weighted clustering. Fagiolo's clustering and the tail fits, which tradeurn also gives, are left out."""
    found = []
    for weights in years:
        directed = igraph.Graph(len(weights), np.argwhere(weights > 0).tolist(), directed=True)
        upper = np.triu(weights + weights.T)
        graph, strengths = igraph.Graph(len(weights), np.argwhere(upper > 0).tolist()), upper[upper > 0].tolist()
        stats.skew([np.count_nonzero(weights, axis=1), weights.sum(axis=1)], axis=1)
        directed.average_path_length(), graph.transitivity_local_undirected(), graph.transitivity_undirected(), graph.assortativity_degree(), graph.knn()
        found.append(float(np.nanmean(graph.transitivity_local_undirected(weights=strengths))))
    return found


def read_workbooks(folder: Path) -> int:
    """Only reads the cells; tradeurn also resolves, checks and stores them."""
    return sum(sheet.size for path in sorted(folder.glob("*.xlsx")) for sheet in pd.read_excel(path, sheet_name=None, header=None, engine="openpyxl").values())
