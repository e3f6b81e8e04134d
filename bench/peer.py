"""What a researcher would write instead: vectorised NumPy with its fastest generator, SciPy, igraph and pandas.

Each function does the work of a part of tradeurn, and returns one result by which run.py checks that the two agree.
Its other results are computed and dropped, since only their time matters.
"""

from pathlib import Path
from typing import TypedDict

import igraph
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special, stats

Array = NDArray[np.float64]

SEED = 1
QUANTILE_LEVELS = [0.05, 0.5, 0.95]
TINY = 1e-300  # stands in for a total of 0, so that its shares are 0 and not NaN


class Flow(TypedDict):
    """The calibrated model's distribution of one flow's weight, as `inputs urns` writes it."""

    Open: float  # the probability of a link
    Turbulent: float  # the probability, given a link, that the weight comes from the turbulent urn
    Mean: list[float]  # of the Gamma distributions of the calm urn and the turbulent one
    Shape: list[float]  # of the same two


class Row(TypedDict):
    """One exporter at one horizon, from the same source."""

    Flows: list[Flow]
    Loading: float  # the loading of every link on the exporter's common shock


def generator() -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(SEED))


def matrices(flows: pd.DataFrame) -> list[Array]:
    """Each year's flows among the economies that trade in it, in order of code. A row is an exporter."""
    years = []
    for _, own in flows.groupby("year"):
        nodes, codes = pd.factorize(pd.concat([own.exporter, own.importer]), sort=True)
        exporters = nodes[: len(own)]
        importers = nodes[len(own) :]
        weights = np.zeros((len(codes), len(codes)))
        weights[exporters, importers] = own.value
        years.append(weights)
    return years


def row_sums_of_squares(matrix: Array) -> Array:
    sums: Array = np.einsum("ij,ij->i", matrix, matrix)
    return sums


def paper_forecast(weights: Array, reinforcements: Array, samples: int) -> Array:
    """Draws each exporter's shares from Dirichlet(shares / s), and returns the simulated means.

    The exact Beta figures, which tradeurn also gives, are left out: SciPy is slow at tiny shapes.
    """
    rng = generator()
    totals = weights.sum(axis=1)
    shares = weights / np.maximum(totals, TINY)[:, None]
    threshold = shares[weights > 0].min()  # the smallest share seen, which absent flows are raised to

    means = []
    for exporter in np.flatnonzero(totals):
        start = np.maximum(np.delete(shares[exporter], exporter), threshold)
        draws = dirichlet(rng, start / start.sum() / reinforcements[exporter], samples)
        partners = np.count_nonzero(draws >= threshold, axis=1)
        np.quantile(partners, QUANTILE_LEVELS)
        row_sums_of_squares(draws).mean()  # concentration
        means.append(draws.mean(axis=0))
    return np.concatenate(means)


def dirichlet(rng: np.random.Generator, shapes: Array, samples: int) -> Array:
    """Returns a row of shares for each sample: Gamma variates over their sum."""
    draws = rng.standard_gamma(shapes, size=(samples, len(shapes)))
    sums = draws.sum(axis=1)
    while not sums.all():  # at tiny shapes a whole row can underflow
        lost = sums == 0
        draws[lost] = rng.standard_gamma(shapes, size=(lost.sum(), len(shapes)))
        sums[lost] = draws[lost].sum(axis=1)
    draws /= sums[:, None]
    return draws


def calibrated_forecast(rows: list[Row], samples: int) -> Array:
    """Returns the median share of every flow that can be open. The fit, which tradeurn also does, is given."""
    rng = generator()
    ranks = [int(level * samples) for level in QUANTILE_LEVELS]

    medians = []
    for row in rows:
        draws = calibrated_shares(rng, row, samples)
        links = draws > 0

        # Of the exporter: its number of partners, and its concentration.
        np.quantile([links.sum(axis=0), np.einsum("ij,ij->j", draws, draws)], QUANTILE_LEVELS, axis=1)

        # Of each flow: its mean, what its Monte Carlo error needs, its chance of a link, and its quantiles.
        draws.mean(axis=1)
        row_sums_of_squares(draws)
        np.count_nonzero(links, axis=1)
        draws.sort(axis=1)  # NumPy's vectorised sort is quicker than its quantile
        _, median, _ = draws[:, ranks].T
        medians.append(median)
    return np.concatenate(medians)


def calibrated_shares(rng: np.random.Generator, row: Row, samples: int) -> Array:
    """Returns a row for each flow that can be open, and a column for each sample.

    With loading ρ, a link of probability p is open if √(1 - ρ²) ε < Φ⁻¹(p) + ρ Z. The standard normal ε is the link's
    own, and Z is common to the exporter's links. An open link's weight is a Gamma variate from one of its two urns.
    """
    flows = [flow for flow in row["Flows"] if flow["Open"] > 0]
    loading = row["Loading"]
    common_shocks = loading * rng.standard_normal(samples)

    draws = np.zeros((len(flows), samples))
    for weights, flow in zip(draws, flows, strict=True):
        own_shocks = np.sqrt(1 - loading**2) * rng.standard_normal(samples)
        opened = np.flatnonzero(own_shocks < special.ndtri(flow["Open"]) + common_shocks)
        turbulent = rng.random(len(opened)) < flow["Turbulent"]
        samples_by_urn = [opened[~turbulent], opened[turbulent]]
        for chosen, mean, shape in zip(samples_by_urn, flow["Mean"], flow["Shape"], strict=True):
            weights[chosen] = rng.gamma(shape, mean / shape, len(chosen))
    draws /= np.maximum(draws.sum(axis=0), TINY)
    return draws


def facts(years: list[Array]) -> list[float]:
    """Returns each year's mean weighted clustering.

    Fagiolo's clustering and the tail fits, which tradeurn also gives, are left out.
    """
    clustering = []
    for weights in years:
        out_degrees = np.count_nonzero(weights, axis=1)
        stats.skew([out_degrees, weights.sum(axis=1)], axis=1)

        directed = igraph.Graph(len(weights), np.argwhere(weights > 0).tolist(), directed=True)
        directed.average_path_length()

        both_ways = np.triu(weights + weights.T)
        undirected = igraph.Graph(len(weights), np.argwhere(both_ways > 0).tolist())
        undirected.transitivity_local_undirected()
        undirected.transitivity_undirected()
        undirected.assortativity_degree()
        undirected.knn()

        edge_weights = both_ways[both_ways > 0].tolist()
        by_economy = undirected.transitivity_local_undirected(weights=edge_weights)
        clustering.append(float(np.nanmean(by_economy)))
    return clustering


def read_workbooks(folder: Path) -> int:
    """Returns the number of cells. It only reads them; tradeurn also resolves, checks and stores them."""
    cells = 0
    for path in sorted(folder.glob("*.xlsx")):
        sheets = pd.read_excel(path, sheet_name=None, header=None, engine="openpyxl")
        cells += sum(sheet.size for sheet in sheets.values())
    return cells
