"""One year of the outlook in vectorised NumPy: the same draws, sums and quantiles, as docs/outlook-model.md has them.

The fitted model is given, as `inputs outlook` writes it. Like tradeurn, this works in single precision and gives thin
flows an eighth of the draws. Unlike it, this keeps every flow's draws in memory, and so draws each only once.
"""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special

Draws = NDArray[np.float32]  # a column for each draw
Fitted = dict[str, Any]

SEED = 1
LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
THINNING = 8
FLOWS_AT_ONCE = 8  # so that the arrays stay in the processor's cache
TYPICAL_GAP = 0.02  # of a 90% range's width: a round margin, since the random draws differ
TINY = np.float32(1e-30)  # stands in for a total of 0


def outlook(model: Fitted, groups: pd.DataFrame, ours: pd.DataFrame, samples: int) -> pd.DataFrame:
    """Returns the quantiles of the pairs that our table lists, and of all trade among economies, groups and world."""
    pairs = set(ours.query("level == 'pair'")[["exporter", "importer"]].itertuples(index=False, name=None))
    rng = np.random.Generator(np.random.SFC64(SEED))
    economies = model["Economies"]
    codes = [economy["Code"] for economy in economies]
    blocs = ["World", *groups.name.unique()]
    members = np.array([[True] * len(codes)] + [np.isin(codes, groups.country[groups.name == b]) for b in blocs[1:]])

    factors = normals(rng, len(economies[0]["Demand"]["Loadings"]), samples)
    demand = np.array([e["Demand"]["Scale"] * shock(rng, e["Demand"], factors) for e in economies])
    world = model["World"]
    world_growth = np.minimum(growth(world, factors[0]), np.float32(max(world["Centre"], 0) + np.log(20)))

    purchases = np.zeros((len(blocs), len(codes), samples), np.float32)  # of each economy, from each bloc
    sales = {}  # of each exporter, to each bloc
    listed = {}  # each exporter's pairs: their importers, and their values
    for node, economy in enumerate(economies):
        if not economy["Markets"]:
            continue
        values = row_weights(rng, economy, demand, factors)
        sums = values.sum(axis=0)
        values *= totals(rng, economy, sums, factors, world_growth) / np.maximum(sums, TINY)
        sales[node] = members.astype(np.float32) @ values
        for bloc in np.flatnonzero(members[:, node]).tolist():
            purchases[bloc] += values
        importers = [j for j, code in enumerate(codes) if (codes[node], code) in pairs]
        listed[node] = importers, values[importers]

    names: list[tuple[str, str, str]] = []
    found = []

    def summarise(exporter: str, importers: list[str], values: Draws, sold: Draws, bought: Draws) -> None:
        measures: dict[str, Draws] = {
            "value": values.copy(),
            "export_share": np.divide(values, np.maximum(sold, TINY)),
            "import_share": np.divide(values, np.maximum(bought, TINY)),
        }
        for measure, draws in measures.items():
            names.extend((measure, exporter, importer) for importer in importers)
            found.append(quantiles(draws))

    between = members.astype(np.float32) @ purchases  # from each bloc to each
    for bloc, name in enumerate(blocs):
        summarise(name, blocs, between[bloc], between[bloc, 0], between[0])
        summarise(name, codes, purchases[bloc], between[bloc, 0], purchases[0])
    for node, (importers, values) in listed.items():
        summarise(codes[node], blocs, sales[node], sales[node][0], between[0])
        summarise(codes[node], [codes[j] for j in importers], values, sales[node][0], purchases[0, importers])
    index = pd.MultiIndex.from_tuples(names, names=["measure", "exporter", "importer"])
    return pd.DataFrame(np.concatenate(found), index=index, columns=["q05", "q25", "q50", "q75", "q95"])


def check(theirs: pd.DataFrame, ours: pd.DataFrame) -> None:
    """Holds each of our figures that moves against the peer's."""
    ours = ours.query("q95 > q05").set_index(theirs.index.names)
    gaps = (theirs.loc[ours.index] - ours[theirs.columns]).div(ours.q95 - ours.q05, axis=0)
    assert (gaps.abs().median() < TYPICAL_GAP).all()


def normals(rng: np.random.Generator, *shape: int) -> Draws:
    return rng.standard_normal(shape, dtype=np.float32)


def shock(rng: np.random.Generator, law: Fitted, factors: Draws) -> Draws:
    """Standard normal draws with the law's loadings on the factors."""
    loadings = np.array(law["Loadings"], np.float32)
    draws: Draws = loadings @ factors + np.sqrt(1 - loadings @ loadings) * normals(rng, factors.shape[1])
    return draws


def growth(law: Fitted, z: Draws) -> Draws:
    logarithms: Draws = law["Centre"] + law["Scale"] * z * (1 + 0.1 * z * z) / (1 + 0.1 * 1.645**2)
    return logarithms


def totals(rng: np.random.Generator, economy: Fitted, sums: Draws, factors: Draws, world_growth: Draws) -> Draws:
    """An exporter's totals, which rise with the sums of its weights."""
    law = economy["Growth"]
    z = shock(rng, law, factors)
    logs = np.log(np.clip(sums, 0.25, 4))
    deviation = float(logs.std())
    if deviation > 0 and law["Scale"] > 0:
        tie = min(deviation / law["Scale"], 0.8)
        z = (1 - tie**2) ** 0.5 * z + tie * np.clip((logs - logs.mean()) / deviation, -3, 3)
    drawn: Draws = economy["Total"] * np.exp(np.minimum(growth(law, z), np.float32(np.log(20))) + world_growth)
    return drawn


def row_weights(rng: np.random.Generator, economy: Fitted, demand: Draws, factors: Draws) -> Draws:
    """Returns a row for each economy as importer."""
    samples = demand.shape[1]
    centre = np.array(economy["MeanDemand"], np.float32) @ factors
    links = normals(rng, samples)
    weights = np.zeros_like(demand)
    for is_thin, repeats in [(False, 1), (True, THINNING)]:
        markets = [market for market in economy["Markets"] if market["IsThin"] == is_thin]
        n = samples // repeats
        for start in range(0, len(markets), FLOWS_AT_ONCE * repeats):
            some = markets[start : start + FLOWS_AT_ONCE * repeats]
            importers = [market["Importer"] for market in some]
            shocks = None if is_thin else demand[importers] - centre
            drawn = flow_weights(rng, some, economy["LinkLoading"], links[:n], shocks)
            weights.reshape(len(weights), repeats, n)[importers] = drawn[:, None, :]
    return weights


def flow_weights(
    rng: np.random.Generator, markets: list[Fitted], link_loading: float, links: Draws, shocks: Draws | None
) -> Draws:
    """Draws Gammas by Marsaglia and Tsang's method, with a first candidate that moves with the importer's shock."""
    size = len(markets), len(links)
    probits = special.ndtri([[market["POpen"]] for market in markets]).astype(np.float32)
    is_open = (1 - link_loading**2) ** 0.5 * normals(rng, *size) < probits + link_loading * links
    is_turbulent = rng.random(size, np.float32) < np.array([[m["PTurbulent"]] for m in markets], np.float32)

    weights = np.zeros(size, np.float32)
    for urn, (name, chosen) in enumerate([("Calm", is_open & ~is_turbulent), ("Turbulent", is_open & is_turbulent)]):
        places = np.flatnonzero(chosen)
        counts = np.count_nonzero(chosen, axis=1)
        means, shapes = np.array([[m[name]["Mean"], m[name]["Shape"]] for m in markets], np.float32).T
        x = normals(rng, len(places))
        if shocks is not None:
            loadings = np.array([m["Loadings"][urn] for m in markets], np.float32)
            scales = np.array([m["DemandScale"] or 1 for m in markets], np.float32)
            x *= np.sqrt(1 - loadings**2).repeat(counts)
            x += (loadings / scales).repeat(counts) * shocks.ravel()[places]

        is_small = shapes < 1
        raised = shapes + is_small
        d = (raised - np.float32(1 / 3)).repeat(counts)
        v = np.maximum(1 + x / np.sqrt(9 * d), np.float32(1e-10))
        v *= v * v
        gammas = d * v
        uniforms = 1 - rng.random(len(x), np.float32)
        rejected = np.flatnonzero(np.log(uniforms) >= x * x / 2 + d * (1 - v + np.log(v)))
        gammas[rejected] = rng.standard_gamma(d[rejected] + np.float32(1 / 3), dtype=np.float32)
        if is_small.any():
            gammas *= np.exp(np.log(1 - rng.random(len(x), np.float32)) * (is_small / shapes).repeat(counts))
        weights.ravel()[places] = gammas * (means / shapes).repeat(counts)
    return weights


def quantiles(draws: Draws) -> Draws:
    """Sorts in place: NumPy's vectorised sort is quicker than its quantile."""
    draws.sort(axis=1)
    ranks = LEVELS * (draws.shape[1] + 1) - 1
    below = ranks.astype(int)
    found: Draws = draws[:, below] + (ranks - below) * (draws[:, below + 1] - draws[:, below])
    return found
