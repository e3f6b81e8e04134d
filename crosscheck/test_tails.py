"""Sets the joint tails of `prob` beside SciPy's distributions and quadrature."""

import json
import subprocess

import numpy as np
import pytest
from scipy import integrate, special, stats


def ask(program, folder, shapes, query):
    """The logarithms that a query gives about a network in which only the first urn has balls."""
    path = folder / "network.yaml"
    path.write_text(json.dumps({"weights": first_row(shapes), "queries": [query]}))
    answers = json.loads(subprocess.check_output([program, "prob", path, "--log-format", "json"]))
    return {answer["quantity"]: answer["log"] for answer in answers}


def first_row(row):
    return [list(row)] + [[0] * len(row)] * (len(row) - 1)


@pytest.mark.parametrize("shapes", [(1.5, 3.0, 2.2), (1e-9, 1e-6, 1.0), (40.0, 0.01, 100.0)])
@pytest.mark.parametrize("thresholds", [(0.01, 0.2), (0.55, 0.4)])
def test_the_tail_of_two_shares(program, tmp_path, shapes, thresholds):
    """Given the first share x, the second is 1 - x times a Beta variable."""
    first, second = stats.beta(shapes[0], shapes[1] + shapes[2]), stats.beta(*shapes[1:])
    low, high = thresholds[0], 1 - thresholds[1]
    want, _ = integrate.quad(lambda x: first.pdf(x) * second.sf(thresholds[1] / (1 - x)), low, high, epsabs=0)

    links = [{"from": "v1", "to": f"v{j + 1}", "threshold": share} for j, share in enumerate(thresholds)]
    [got] = ask(program, tmp_path, shapes, {"kind": "share_tail", "links": links}).values()
    assert got == pytest.approx(np.log(want), abs=1e-7)


@pytest.mark.parametrize("shapes", [(2.0, 1.0, 2.0), (0.25, 1e-3, 6.5)])
def test_the_tail_of_two_weights(program, tmp_path, shapes):
    counts = np.array([10, 6, 3])
    final = shapes + counts
    links = [{"from": "v1", "to": "v1"}, {"from": "v1", "to": "v2"}]
    got = ask(program, tmp_path, shapes, {"kind": "joint_tail", "links": links, "weights": first_row(final)})

    # Given the rest, the two links' sum is beta negative binomial, and its split is beta binomial.
    total = stats.betanbinom(counts[2], shapes[2], shapes[0] + shapes[1])
    sums = np.arange(counts[:2].sum(), 600)
    n, first = sums[:, None], np.arange(counts[0], sums[-1])
    masses = total.pmf(n) * stats.betabinom.pmf(first, n, *shapes[:2]) * (n - first >= counts[1])
    beyond = total.sf(sums[-1])
    want = {
        "probability of these, given each row's total": stats.dirichlet_multinomial.logpmf(
            counts, shapes, counts.sum()
        ),
        "probability of these, given the rest": np.log(masses[0, 0]),
        "the paper's formula, up to a constant": special.betaln(*final[:2]) - final[2] * np.log(final[:2].sum()),
    }
    assert {quantity: got[quantity] for quantity in want} == pytest.approx(want, abs=1e-9)

    within = masses.sum()
    survival = np.exp(got["probability of at least these, given the rest"])
    assert within * (1 - 1e-9) <= survival <= (within + beyond) * (1 + 1e-9)
