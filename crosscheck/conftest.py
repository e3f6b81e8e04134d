"""Checks of the built program against independent tools. .ci/run installs them and sets the variables read here."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent


def build(package, folder, module=ROOT):
    path = folder / Path(package).name
    subprocess.run(["go", "build", "-o", path, package], cwd=module, check=True)
    return path


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    return build("./cmd/tradeurn", tmp_path_factory.mktemp("bin"))


@pytest.fixture(scope="session")
def probe(tmp_path_factory):
    path = build("./crosscheck/probe", tmp_path_factory.mktemp("bin"))

    def ask(question, **request):
        text = json.dumps({key: value.tolist() for key, value in request.items()})
        return json.loads(subprocess.check_output([path, question], input=text, text=True))

    return ask


@pytest.fixture(scope="session")
def real_data():
    """The folder of the real panels."""
    if "TRADEURN_TESTDATA" not in os.environ:
        pytest.skip("TRADEURN_TESTDATA is not set")
    return (ROOT / os.environ["TRADEURN_TESTDATA"] / "data").resolve()


@pytest.fixture(scope="session")
def imf(program, real_data, tmp_path_factory):
    """Every stage at its defaults on the IMF panel, after a run without its last year."""
    panel = real_data / "imf_exports_1960_2020.csv.gz"
    folder = tmp_path_factory.mktemp("imf")
    earlier = pd.read_csv(panel, keep_default_na=False).query("year < 2020")
    earlier.to_parquet(folder / "earlier.parquet")
    common = [program, "--quiet", "--set", "stages.estimate.binary=true"]
    subprocess.run([*common, "--input", "earlier.parquet", "--stages", "facts,estimate"], cwd=folder, check=True)
    subprocess.run([*common, "--input", panel], cwd=folder, check=True)
    return folder / "out/latest"


@pytest.fixture(scope="session")
def table(imf):
    return lambda name: pd.read_parquet(imf / f"tables/{name}.parquet")


FEW_SAMPLES = [
    "ingest.settle_seconds=0",
    "facts.bootstrap=0",
    "forecast.samples=200",
    "outlook.samples=200",
    "backtest.samples=40",
    "abc={simulations: 60, choice_simulations: 30, check_simulations: 10, trees: 30, max_economies: 60}",
]


def quick_run(program, folder, source, *flags):
    """Runs with few samples, and returns the folder of the results."""
    settings = [part for setting in FEW_SAMPLES for part in ("--set", f"stages.{setting}")]
    subprocess.run([program, "--quiet", "--input", source, *settings, *flags], cwd=folder, check=True)
    return folder / "out/latest"


@pytest.fixture(scope="session")
def oil(program, real_data, tmp_path_factory):
    return quick_run(program, tmp_path_factory.mktemp("oil"), real_data / "baci_crude_1995_2024.csv.gz")


@pytest.fixture(scope="session")
def one_reporter(program, real_data, tmp_path_factory):
    return quick_run(program, tmp_path_factory.mktemp("one"), real_data.parent / "cases/panels/one_reporter.csv")


@pytest.fixture(scope="session")
def demo(program, tmp_path_factory):
    return quick_run(program, tmp_path_factory.mktemp("demo"), "demo")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
            chromium_sandbox=os.geteuid() != 0,  # Chromium has none for root
        )
