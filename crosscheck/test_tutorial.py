"""The tutorial on the demo: the output that it shows, and its queries in DuckDB, pandas and R."""

import os
import re
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pyarrow.parquet as pq
import pytest
from conftest import ROOT

BLOCKS = re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", (ROOT / "docs/tutorial.md").read_text())
NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?")

# The tutorial shows nothing of these stages. The others run at their defaults.
SHORTCUTS = {
    "TRADEURN_STAGES_ABC_ENABLED": "false",
    "TRADEURN_STAGES_FACTS_BOOTSTRAP": "0",
    "TRADEURN_STAGES_FORECAST_SAMPLES": "100",
}
# Another kind of processor draws other samples, which moves a simulated figure a little.
MONTE_CARLO_TOLERANCE = 0.03


def code(language):
    [text] = [text for kind, text in BLOCKS if kind == language]
    return text


@pytest.fixture(scope="module")
def followed(program, tmp_path_factory):
    """The reader's folder, and each output that the tutorial shows beside what was printed."""
    folder = tmp_path_factory.mktemp("tutorial")
    environment = {"PATH": f"{program.parent}{os.pathsep}{os.defpath}", **SHORTCUTS}
    transcripts = []
    printed = ""
    for language, text in BLOCKS:
        if language == "yaml":
            (folder / text.splitlines()[0].removeprefix("# ")).write_text(text)
        elif language == "text":
            transcripts.append((text, printed))
        elif language == "sh":
            [command] = [line for line in text.splitlines() if "downloads/" not in line]
            printed = subprocess.check_output(command, shell=True, cwd=folder, env=environment, text=True)
    return folder, transcripts


def is_same_line(shown, printed):
    if NUMBER.sub("#", shown).split() != NUMBER.sub("#", printed).split():
        return False
    return all(map(is_same_number, NUMBER.findall(shown), NUMBER.findall(printed)))


def is_same_number(shown, printed):
    if re.fullmatch(r"\d{4},?", shown):  # a year
        return shown == printed
    wanted = pytest.approx(float(printed.replace(",", "")), rel=MONTE_CARLO_TOLERANCE)
    return float(shown.replace(",", "")) == wanted


def test_the_output_shown_is_the_demos(followed):
    _, transcripts = followed
    assert transcripts
    for shown, printed in transcripts:
        remaining = iter(printed.splitlines())
        for line in shown.splitlines():
            assert line == "..." or any(is_same_line(line, other) for other in remaining), f"{line}\nin\n{printed}"


def check_answer(answer, folder):
    rows = pq.read_table(folder / "out/latest/tables/outlook.parquet").to_pylist()
    asked = {"exporter": "JPN", "measure": "export_share", "level": "pair", "year": 2005}
    largest = sorted((row for row in rows if asked.items() <= row.items()), key=lambda row: -row["actual"])[:3]
    expected = pd.DataFrame(largest)[["importer", "year", "actual", "q05", "q50", "q95"]]
    pd.testing.assert_frame_equal(answer.reset_index(drop=True), expected, check_dtype=False, rtol=1e-12, atol=0)


def test_the_query_in_duckdb(followed, monkeypatch):
    folder, _ = followed
    monkeypatch.chdir(folder)
    check_answer(duckdb.sql(code("sql")).df(), folder)


def test_the_query_in_pandas(followed):
    folder, _ = followed
    subprocess.run([sys.executable, "-c", code("python") + "top.to_parquet('top.parquet')"], cwd=folder, check=True)
    check_answer(pd.read_parquet(folder / "top.parquet"), folder)


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_the_query_in_r(followed):
    folder, _ = followed
    (folder / "query.R").write_text(code("r") + "write.csv(top, 'top.csv', row.names = FALSE)\n")
    subprocess.run(["Rscript", "query.R"], cwd=folder, check=True)
    check_answer(pd.read_csv(folder / "top.csv"), folder)
