"""Times tradeurn and its peer in turn, and prints the ratios. Linux only.

Usage: python bench/run.py DATA [peers] [runs] [scaling] [growth]
DATA holds imf_exports_1960_2020.csv.gz, dot_1948_2000.csv.gz and imf_workbooks/.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd
import peer

T = TypeVar("T")

ROOT = Path(__file__).parent.parent
CORES = sorted(os.sched_getaffinity(0))  # read before any run narrows them

SAMPLES = 10_000  # tradeurn's default, which the peer must match
REPEATS = 3  # a time is the best of so many
PAIRS = 5  # of adjacent runs, for a ratio of scaling

# How far the peer may be from tradeurn. Their random draws differ, so the first two are round margins for that.
LARGEST_GAP_IN_MEANS = 0.03
AVERAGE_GAP_IN_MEDIANS = 1e-4
RELATIVE_GAP_IN_FACTS = 1e-9

BYTES_PER_KIB = 1024
BYTES_PER_MB = 1e6


def setting(key: str, value: object) -> list[str]:
    return ["--set", f"stages.{key}={value}"]


def stages(*names: str) -> list[str]:
    return ["--stages", ",".join(names)]


NO_WAIT = setting("ingest.settle_seconds", 0)
NO_CALIBRATED_MODEL = setting("forecast.horizons", "[]")
PAPER_ONLY = stages("facts", "forecast", "scenarios", "report") + NO_CALIBRATED_MODEL
LIGHT = setting("forecast.samples", 1000) + setting("backtest", "{first_origin: 1999, horizons: [1]}")


@dataclass
class Run:
    """What one run of tradeurn cost."""

    seconds: float  # by the wall clock
    megabytes: float  # of resident memory, at the peak
    stage_seconds: dict[str, float]


class Bench:
    """Builds tradeurn in a scratch folder, and runs it there."""

    def __init__(self, data: Path, scratch: Path) -> None:
        self.imf_panel = data / "imf_exports_1960_2020.csv.gz"
        self.paper_panel = data / "dot_1948_2000.csv.gz"
        self.workbooks = data / "imf_workbooks"
        self.scratch = scratch
        self.latest = scratch / "out/latest"
        subprocess.run(["go", "build", "-o", scratch, "./cmd/tradeurn", "./bench/inputs"], cwd=ROOT, check=True)

    def once(self, source: Path, arguments: list[str], *, cores: int, cold: bool = True) -> Run:
        """A cold run starts with an empty output folder. This process stays on the same cores afterwards."""
        os.sched_setaffinity(0, CORES[:cores])
        if cold:
            shutil.rmtree(self.scratch / "out", ignore_errors=True)

        # GNU time measures the peak; a child of this process would inherit Python's.
        timer = ["/usr/bin/time", "-f", "%e %M", "-o", "time"]
        program = ["./tradeurn", "--quiet", "--input", str(source), *NO_WAIT, *arguments]
        subprocess.run(timer + program, cwd=self.scratch, check=True)

        seconds, kibibytes = map(float, (self.scratch / "time").read_text().split())
        manifest = json.loads((self.latest / "manifest.json").read_text())
        return Run(
            seconds=seconds,
            megabytes=kibibytes * BYTES_PER_KIB / BYTES_PER_MB,
            stage_seconds={stage["name"]: stage["seconds"] for stage in manifest["stages"]},
        )

    def best(self, source: Path, arguments: list[str], *, cores: int) -> Run:
        """The shortest times and the highest peak of several cold runs."""
        repeats = [self.once(source, arguments, cores=cores) for _ in range(REPEATS)]
        names = repeats[0].stage_seconds
        return Run(
            seconds=min(run.seconds for run in repeats),
            megabytes=max(run.megabytes for run in repeats),
            stage_seconds={name: min(run.stage_seconds[name] for run in repeats) for name in names},
        )

    def table(self, name: str) -> pd.DataFrame:
        """A result of the last run."""
        return pd.read_parquet(self.latest / f"tables/{name}.parquet")

    def generate(self, *arguments: str) -> Path:
        """Has bench/inputs write an input file, in place of the one before."""
        path = self.scratch / "input.csv"
        with path.open("w") as file:
            subprocess.run([self.scratch / "inputs", *arguments], stdout=file, check=True)
        return path


def peers(bench: Bench) -> None:
    """Sets stages beside their peers in peer.py, on one core."""
    print(f"{'On one core':44}{'tradeurn':>10}{'peer':>10}{'ratio':>8}")

    arguments = stages("facts", "forecast") + NO_CALIBRATED_MODEL + setting("facts.bootstrap", 0)
    paper = bench.best(bench.imf_panel, arguments, cores=1).stage_seconds
    years = peer.matrices(bench.table("flows"))
    compare_paper_forecast(bench, paper["forecast"], years[-1])
    compare_facts(bench, paper["facts"], years)

    # The stage always makes the paper's forecast too, so that is taken off.
    both = bench.best(bench.imf_panel, stages("forecast"), cores=1).stage_seconds
    compare_calibrated_forecast(bench, both["forecast"] - paper["forecast"])

    reading = bench.best(bench.workbooks, stages("ingest"), cores=1).stage_seconds
    compare("Reading the workbooks", reading["ingest"], lambda: peer.read_workbooks(bench.workbooks))


def compare_paper_forecast(bench: Bench, seconds: float, weights: peer.Array) -> None:
    reinforcements = bench.table("reinforcement").s_grid[1:].to_numpy()  # the first row is the global estimate
    means = compare("The paper's forecast", seconds, lambda: peer.paper_forecast(weights, reinforcements, SAMPLES))
    gaps = np.abs(means - bench.table("forecast")["mean"])
    assert (gaps < LARGEST_GAP_IN_MEANS).all()


def compare_facts(bench: Bench, seconds: float, years: list[peer.Array]) -> None:
    clustering = compare("Facts for all years", seconds, lambda: peer.facts(years))
    ours = bench.table("facts").query("metric == 'clustering_weighted'").value
    np.testing.assert_allclose(clustering, ours, rtol=RELATIVE_GAP_IN_FACTS)


def compare_calibrated_forecast(bench: Bench, seconds: float) -> None:
    rows = json.loads(subprocess.check_output([bench.scratch / "inputs", "urns", bench.latest]))
    medians = compare("The calibrated forecast", seconds, lambda: peer.calibrated_forecast(rows, SAMPLES))
    gaps = np.abs(medians - bench.table("forecast").query("model == 'calibrated'").q50)
    assert gaps.mean() < AVERAGE_GAP_IN_MEDIANS


def compare(work: str, our_seconds: float, peer_work: Callable[[], T]) -> T:
    """Prints the peer's best time beside ours, and returns its result."""
    peer_seconds = float("inf")
    for _ in range(REPEATS):
        start = time.perf_counter()
        result = peer_work()
        peer_seconds = min(peer_seconds, time.perf_counter() - start)
    print(f"{work:44}{our_seconds:8.2f} s{peer_seconds:8.2f} s{peer_seconds / our_seconds:8.1f}", flush=True)
    return result


def runs(bench: Bench) -> None:
    """Measures whole runs on two cores."""
    show("The paper's stages and report, IMF panel", bench.best(bench.imf_panel, PAPER_ONLY, cores=2))
    show("The same on the paper's data", bench.best(bench.paper_panel, PAPER_ONLY, cores=2))
    show("Every stage, IMF panel", bench.best(bench.imf_panel, [], cores=2))

    bench.once(bench.workbooks, PAPER_ONLY, cores=2)  # fills the cache
    show("Nothing new in the workbooks", bench.once(bench.workbooks, PAPER_ONLY, cores=2, cold=False))

    baci = bench.generate("baci")
    show("Eleven million rows of BACI", bench.best(baci, stages("ingest"), cores=2))


def show(work: str, run: Run, stage: str | None = None) -> None:
    """Prints the time of the run, or of one of its stages, and the run's peak of memory."""
    seconds = run.stage_seconds[stage] if stage else run.seconds
    print(f"{work:44}{seconds:8.2f} s{run.megabytes:8.0f} MB", flush=True)


def scaling(bench: Bench) -> None:
    """Sets two cores against one.

    Each ratio is from adjacent runs, because a shared machine's speed drifts by more than the effect.
    """
    print(f"{'Two workers against one':24}{'one':>10}{'two':>10}{'median':>8}  range")
    for stage in ["forecast", "scenarios", "backtest", "abc"]:
        on_one = []
        on_two = []
        for _ in range(PAIRS):
            on_one.append(bench.once(bench.imf_panel, stages(stage), cores=1).stage_seconds[stage])
            on_two.append(bench.once(bench.imf_panel, stages(stage), cores=2).stage_seconds[stage])

        ratios = np.divide(on_one, on_two)
        medians = f"{np.median(on_one):8.2f} s{np.median(on_two):8.2f} s{np.median(ratios):8.2f}"
        print(f"{stage:24}{medians}  {ratios.min():.2f} to {ratios.max():.2f}", flush=True)


def growth(bench: Bench) -> None:
    """Measures what ten times the samples, the economies or the years cost."""
    for samples in [SAMPLES, 10 * SAMPLES]:
        arguments = stages("forecast") + NO_CALIBRATED_MODEL + setting("forecast.samples", samples)
        run = bench.best(bench.imf_panel, arguments, cores=2)
        show(f"The paper's forecast, {samples:,} samples", run, stage="forecast")

    for economies, years in [(200, 20), (2000, 20), (186, 53), (186, 530)]:
        panel = bench.generate("panel", str(economies), str(years))
        run = bench.once(panel, LIGHT, cores=2)
        flows = len(bench.table("flows"))
        show(f"{economies} economies, {years} years, {flows:,} flows", run)

        by_stage = ", ".join(f"{name} {seconds:.1f} s" for name, seconds in run.stage_seconds.items())
        page_megabytes = (bench.latest / "report.html").stat().st_size / BYTES_PER_MB
        print(f"  {by_stage}; page {page_megabytes:.1f} MB", flush=True)


PARTS = {"peers": peers, "runs": runs, "scaling": scaling, "growth": growth}


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    data, *chosen = sys.argv[1:]
    if any(name not in PARTS for name in chosen):
        sys.exit(__doc__)

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(data).resolve(), Path(scratch))
        for name in chosen or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
