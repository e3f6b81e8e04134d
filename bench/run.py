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
SAMPLES = 10_000
REPEATS = 3
PAIRS = 5
PARTS = ["peers", "runs", "scaling", "growth"]
CORES = sorted(os.sched_getaffinity(0))
PAPER_ONLY = ["--stages", "facts,forecast,scenarios,report", "--set", "stages.forecast.horizons=[]"]
LIGHT = ["--set", "stages.forecast.samples=1000", "--set", "stages.backtest={first_origin: 1999, horizons: [1]}"]


@dataclass
class Run:
    seconds: float
    megabytes: float
    stages: dict[str, float]


class Bench:
    def __init__(self, data: Path, scratch: Path) -> None:
        self.data, self.scratch, self.latest = data, scratch, scratch / "out/latest"
        self.panel = data / "imf_exports_1960_2020.csv.gz"
        subprocess.run(["go", "build", "-o", scratch, "./cmd/run", "./bench/inputs"], cwd=Path(__file__).parent.parent, check=True)

    def once(self, source: Path, arguments: list[str], cores: int = 2, cold: bool = True) -> Run:
        os.sched_setaffinity(0, CORES[:cores])
        if cold:
            shutil.rmtree(self.scratch / "out", ignore_errors=True)
        # GNU time measures the peak; a child of this process would inherit Python's.
        command = ["/usr/bin/time", "-f", "%e %M", "-o", "time", "./run", "--quiet", "--input", str(source), "--set", "stages.ingest.settle_seconds=0", *arguments]
        subprocess.run(command, cwd=self.scratch, check=True)
        seconds, kilobytes = map(float, (self.scratch / "time").read_text().split())
        return Run(seconds, kilobytes * 1024 / 1e6, {s["name"]: s["seconds"] for s in json.loads((self.latest / "manifest.json").read_text())["stages"]})

    def best(self, source: Path, arguments: list[str], cores: int) -> Run:
        runs = [self.once(source, arguments, cores) for _ in range(REPEATS)]
        return Run(min(r.seconds for r in runs), max(r.megabytes for r in runs), {name: min(r.stages[name] for r in runs) for name in runs[0].stages})

    def table(self, name: str) -> pd.DataFrame:
        return pd.read_parquet(self.latest / f"tables/{name}.parquet")

    def generate(self, *arguments: str) -> Path:
        path = self.scratch / "input.csv"
        with path.open("w") as file:
            subprocess.run([self.scratch / "inputs", *arguments], stdout=file, check=True)
        return path

    def peers(self) -> None:
        print(f"{'On one core':44}{'tradeurn':>10}{'peer':>10}{'ratio':>8}")
        paper = self.best(self.panel, ["--stages", "facts,forecast", "--set", "stages.forecast.horizons=[]", "--set", "stages.facts.bootstrap=0"], 1)
        years, ours = peer.matrices(self.table("flows")), self.table("forecast")
        reinforcements = self.table("reinforcement").s_grid[1:].to_numpy()
        means = compare("The paper's forecast", paper.stages["forecast"], lambda: peer.paper_forecast(years[-1], reinforcements, SAMPLES))
        assert (np.abs(means - ours["mean"]) < 0.03).all()
        clustering = compare("Facts for all years", paper.stages["facts"], lambda: peer.facts(years))
        np.testing.assert_allclose(clustering, self.table("facts").query("metric == 'clustering_weighted'").value, rtol=1e-9)

        both = self.best(self.panel, ["--stages", "forecast"], 1).stages["forecast"]
        rows = json.loads(subprocess.check_output([self.scratch / "inputs", "urns", self.latest]))
        medians = compare("The calibrated forecast", both - paper.stages["forecast"], lambda: peer.calibrated_forecast(rows, SAMPLES))
        assert np.abs(medians - self.table("forecast").query("model == 'calibrated'").q50).mean() < 1e-4

        workbooks = self.data / "imf_workbooks"
        compare("Reading the workbooks", self.best(workbooks, ["--stages", "ingest"], 1).stages["ingest"], lambda: peer.read_workbooks(workbooks))

    def runs(self) -> None:
        show("The paper's stages and report, IMF panel", self.best(self.panel, PAPER_ONLY, 2))
        show("The same on the paper's data", self.best(self.data / "dot_1948_2000.csv.gz", PAPER_ONLY, 2))
        show("Every stage, IMF panel", self.best(self.panel, [], 2))
        self.once(self.data / "imf_workbooks", PAPER_ONLY)
        show("Nothing new in the workbooks", self.once(self.data / "imf_workbooks", PAPER_ONLY, cold=False))
        show("Eleven million rows of BACI", self.best(self.generate("baci"), ["--stages", "ingest"], 2))

    def scaling(self) -> None:
        """Each ratio is from adjacent runs, because a shared machine's speed drifts by more than the effect."""
        print(f"{'Two workers against one':24}{'one':>10}{'two':>10}{'median':>8}  range")
        for name in ["forecast", "scenarios", "backtest", "abc"]:
            seconds = np.array([[self.once(self.panel, ["--stages", name], cores).stages[name] for cores in [1, 2]] for _ in range(PAIRS)])
            (one, two), ratios = np.median(seconds, axis=0), seconds[:, 0] / seconds[:, 1]
            print(f"{name:24}{one:8.2f} s{two:8.2f} s{np.median(ratios):8.2f}  {ratios.min():.2f} to {ratios.max():.2f}", flush=True)

    def growth(self) -> None:
        for samples in [SAMPLES, 10 * SAMPLES]:
            run = self.best(self.panel, ["--stages", "forecast", "--set", "stages.forecast.horizons=[]", "--set", f"stages.forecast.samples={samples}"], 2)
            show(f"The paper's forecast, {samples:,} samples", Run(run.stages["forecast"], run.megabytes, {}))
        for economies, years in [(200, 20), (2000, 20), (186, 53), (186, 530)]:
            run = self.once(self.generate("panel", str(economies), str(years)), LIGHT)
            show(f"{economies} economies, {years} years, {len(self.table('flows')):,} flows", run)
            print("  " + ", ".join(f"{name} {seconds:.1f} s" for name, seconds in run.stages.items()), end="")
            print(f"; page {(self.latest / 'report.html').stat().st_size / 1e6:.1f} MB", flush=True)


def compare(work: str, ours: float, theirs: Callable[[], T]) -> T:
    best = float("inf")
    for _ in range(REPEATS):
        start = time.perf_counter()
        result = theirs()
        best = min(best, time.perf_counter() - start)
    print(f"{work:44}{ours:8.2f} s{best:8.2f} s{best / ours:8.1f}", flush=True)
    return result


def show(work: str, run: Run) -> None:
    print(f"{work:44}{run.seconds:8.2f} s{run.megabytes:8.0f} MB", flush=True)


def main() -> None:
    parts = sys.argv[2:] or PARTS
    if len(sys.argv) < 2 or not set(parts) <= set(PARTS):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(scratch))
        for part in parts:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
