"""Times tradeurn and its peers in turn, and prints the ratios. Linux only.

DATA holds imf_exports_1960_2020.csv.gz, dot_1948_2000.csv.gz and imf_workbooks/.
The part `release` needs this repository's git history.
"""

import argparse
import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
import outlook_peer
import pandas as pd
import peer
import pyarrow.parquet as pq

T = TypeVar("T")

ROOT = Path(__file__).parent.parent
CORES = sorted(os.sched_getaffinity(0))  # read before any run narrows them

SAMPLES = 10_000  # tradeurn's default, which the peer must match
REPEATS = 3  # a time is the best of so many
PAIRS = 5  # of adjacent runs, for a ratio

RELEASE = "00f3c75"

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
RELEASE_STAGES = stages("facts", "estimate", "forecast", "scenarios", "backtest", "abc", "changes", "report")
ONE_ORIGIN = setting("backtest", "{first_origin: 1999, horizons: [1]}")
RING_ECONOMIES = 4900

# The panels of `growth`, as economies, years and tenths of the default samples. Each is set beside the base.
GROWTH = {
    "base": [(186, 53, 1)],
    "samples": [(186, 53, 10)],
    "years": [(186, 530, 1)],
    "economies": [(200, 20, 1), (2000, 20, 1)],
}


def sampled(times: int) -> list[str]:
    """Every stage, with one origin to backtest, and so many tenths of the default samples and simulations."""
    counts = {
        "facts.bootstrap": 250,
        "forecast.samples": SAMPLES,
        "backtest.samples": 200,
        "outlook.samples": SAMPLES,
        "abc.simulations": 2000,
        "abc.choice_simulations": 600,
        "abc.check_simulations": 100,
    }
    return ONE_ORIGIN + [word for key, count in counts.items() for word in setting(key, count * times // 10)]


@dataclass
class Row:
    """Work that is set beside the release's."""

    title: str
    ours: list[str]  # the arguments of today's program
    theirs: list[str]  # and of the release
    target: float  # the most of the release's processor time that it should take


ROWS = {
    "old": Row("The release's stages", ours=RELEASE_STAGES, theirs=[], target=0.4),
    "all": Row("Every stage", ours=[], theirs=[], target=0.7),
    "paper": Row("The paper's stages and report", ours=PAPER_ONLY, theirs=PAPER_ONLY, target=0.5),
}


@dataclass
class Run:
    """What one run of tradeurn cost."""

    seconds: float  # by the wall clock
    processor_seconds: float  # user and system, on all cores
    megabytes: float  # of resident memory, at the peak
    stage_seconds: dict[str, float]


class Bench:
    """Builds tradeurn in a scratch folder, and runs it there."""

    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        data = options.data.resolve()
        self.options = options
        self.imf_panel = data / "imf_exports_1960_2020.csv.gz"
        self.paper_panel = data / "dot_1948_2000.csv.gz"
        self.workbooks = data / "imf_workbooks"
        self.scratch = scratch
        self.latest = scratch / "out/latest"
        subprocess.run(["go", "build", "-o", scratch, "./cmd/tradeurn", "./bench/inputs"], cwd=ROOT, check=True)

    def build_release(self) -> str:
        """Builds the release from git's history, and returns the name of its program."""
        source = self.scratch / "release-source"
        source.mkdir()
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
        subprocess.run(["go", "build", "-o", self.scratch / "release", "./cmd/run"], cwd=source, check=True)
        return "release"

    def once(
        self, source: Path, arguments: list[str], *, cores: int, cold: bool = True, program: str = "tradeurn"
    ) -> Run:
        """A cold run starts with an empty output folder. This process stays on the same cores afterwards."""
        os.sched_setaffinity(0, CORES[:cores])
        if cold:
            shutil.rmtree(self.scratch / "out", ignore_errors=True)

        # GNU time measures the peak; a child of this process would inherit Python's.
        timer = ["/usr/bin/time", "-f", "%e %U %S %M", "-o", "time"]
        command = [f"./{program}", "--quiet", "--input", str(source), *NO_WAIT, *arguments]
        subprocess.run(timer + command, cwd=self.scratch, check=True)

        seconds, user, system, kibibytes = map(float, (self.scratch / "time").read_text().split())
        manifest = json.loads((self.latest / "manifest.json").read_text())
        return Run(
            seconds=seconds,
            processor_seconds=user + system,
            megabytes=kibibytes * BYTES_PER_KIB / BYTES_PER_MB,
            stage_seconds={stage["name"]: stage["seconds"] for stage in manifest["stages"]},
        )

    def best(self, source: Path, arguments: list[str], *, cores: int) -> Run:
        """The shortest times and the highest peak of several cold runs."""
        repeats = [self.once(source, arguments, cores=cores) for _ in range(REPEATS)]
        names = repeats[0].stage_seconds
        return Run(
            seconds=min(run.seconds for run in repeats),
            processor_seconds=min(run.processor_seconds for run in repeats),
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
    compare_outlook(bench)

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


def compare_outlook(bench: Bench) -> None:
    """One year of it. Our time includes the fit, which the peer is given."""
    arguments = stages("outlook") + setting("outlook.years", 1) + setting("backtest.enabled", "false")
    seconds = bench.best(bench.imf_panel, arguments, cores=1).stage_seconds["outlook"]
    model = json.loads(subprocess.check_output([bench.scratch / "inputs", "outlook", bench.latest]))
    groups, ours = bench.table("groups"), bench.table("outlook")
    theirs = compare("A year of the outlook", seconds, lambda: outlook_peer.outlook(model, groups, ours, SAMPLES))
    outlook_peer.check(theirs, ours)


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


def release(bench: Bench) -> None:
    """Sets today's program beside the release, on the IMF panel and two cores.

    Each ratio is from adjacent runs, and the two take turns to go first. Times are medians, and memory is the highest.
    """
    theirs = bench.build_release()
    print(f"{'Processor time':32}{'today':>19}{RELEASE:>19}{'ratio':>8}{'target':>8}  range")
    for name in bench.options.rows:
        row = ROWS[name]
        arguments = {"tradeurn": row.ours, theirs: row.theirs}
        done: dict[str, list[Run]] = {program: [] for program in arguments}
        for pair in range(bench.options.pairs):
            for program in sorted(arguments, reverse=pair % 2 == 1):
                done[program].append(bench.once(bench.imf_panel, arguments[program], cores=2, program=program))

        seconds = {program: [run.processor_seconds for run in done[program]] for program in done}
        ratios = np.divide(seconds["tradeurn"], seconds[theirs])
        costs = "".join(
            f"{np.median(seconds[program]):9.2f} s{max(run.megabytes for run in done[program]):5.0f} MB"
            for program in done
        )
        verdict = f"{np.median(ratios):8.2f}{row.target:8.2f}  {ratios.min():.2f} to {ratios.max():.2f}"
        print(f"{row.title:32}{costs}{verdict}", flush=True)


def scaling(bench: Bench) -> None:
    """Sets two cores against one.

    Each ratio is from adjacent runs, because a shared machine's speed drifts by more than the effect.
    """
    print(f"{'Two workers against one':24}{'one':>10}{'two':>10}{'median':>8}  range")
    for stage in ["forecast", "scenarios", "backtest", "abc"]:
        on_one = []
        on_two = []
        for _ in range(bench.options.pairs):
            on_one.append(bench.once(bench.imf_panel, stages(stage), cores=1).stage_seconds[stage])
            on_two.append(bench.once(bench.imf_panel, stages(stage), cores=2).stage_seconds[stage])

        ratios = np.divide(on_one, on_two)
        medians = f"{np.median(on_one):8.2f} s{np.median(on_two):8.2f} s{np.median(ratios):8.2f}"
        print(f"{stage:24}{medians}  {ratios.min():.2f} to {ratios.max():.2f}", flush=True)


def growth(bench: Bench) -> None:
    """Measures every stage at ten times the samples, the years or the economies, and on a sparse network."""
    for name in bench.options.cases:
        if name == "ring":
            show_stages(bench, "A ring of 4,900 economies", bench.options.ring or write_ring(bench), [])
            continue
        for economies, years, tenths in GROWTH[name]:
            panel = bench.generate("panel", str(economies), str(years))
            show_stages(bench, f"{economies} economies, {years} years, {tenths}/10 samples", panel, sampled(tenths))


def write_ring(bench: Bench) -> Path:
    """Writes a network in which each economy sells only to the next."""
    path = bench.scratch / "ring.csv"
    random = np.random.default_rng(1)
    with path.open("w") as file:
        print("year,exporter,importer,value", file=file)
        for year in range(2019, 2021):
            for node in range(RING_ECONOMIES):
                print(f"{year},N{node},N{(node + 1) % RING_ECONOMIES},{random.uniform(1, 100):.2f}", file=file)
    return path


def show_stages(bench: Bench, work: str, source: Path, arguments: list[str]) -> None:
    """Prints the cost of one run, and the time of each stage in it."""
    run = bench.once(source, arguments, cores=2)
    show(work, run)
    flows = pq.read_metadata(bench.latest / "tables/flows.parquet").num_rows
    page_megabytes = (bench.latest / "report.html").stat().st_size / BYTES_PER_MB
    print(f"  {flows:,} flows; {run.processor_seconds:.1f} s of processor time; page {page_megabytes:.1f} MB")
    print("  " + ", ".join(f"{name} {seconds:.1f} s" for name, seconds in run.stage_seconds.items()), flush=True)


PARTS = {"peers": peers, "runs": runs, "release": release, "scaling": scaling, "growth": growth}


def some_of(names: list[str]) -> Callable[[str], list[str]]:
    """Makes a reader of a list such as a,b."""

    def read(text: str) -> list[str]:
        if not set(text.split(",")) <= set(names):
            raise argparse.ArgumentTypeError(f"choose from {','.join(names)}")
        return text.split(",")

    return read


def main() -> None:
    cases = [*GROWTH, "ring"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"some of {', '.join(PARTS)}; by default all")
    parser.add_argument("--pairs", type=int, default=PAIRS, help="of adjacent runs, in release and scaling")
    parser.add_argument("--rows", type=some_of([*ROWS]), default=[*ROWS], help=f"of release: {','.join(ROWS)}")
    parser.add_argument("--cases", type=some_of(cases), default=cases, help=f"of growth: {','.join(cases)}")
    parser.add_argument("--ring", type=lambda path: Path(path).resolve(), help="a file in place of the invented ring")
    options = parser.parse_intermixed_args()
    if options.pairs < 1 or not set(options.parts) <= set(PARTS):
        parser.error(f"give at least one pair, and parts from {', '.join(PARTS)}")

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        for name in options.parts or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
