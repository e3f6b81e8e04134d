"""Runs the DAGs of deploy/airflow in the oldest and the newest Airflow, and checks how each task ends."""

import contextlib
import json
import os
import sqlite3
import subprocess
from typing import NamedTuple

import pandas as pd
import pytest
from conftest import ROOT, build

DAG_TIMEOUT_SECONDS = 300

SETTINGS = """\
stages:
  ingest: {input: flows.csv, settle_seconds: 0}
  abc: {enabled: false}
"""

FLOWS = """\
year,exporter,importer,value
2019,USA,CAN,5
2019,USA,MEX,3
2019,CAN,USA,4
2020,USA,CAN,6
2020,USA,MEX,2
2020,MEX,USA,4
"""

# A mistake whose message quotes what a crash prints.
SETTINGS_LIKE_A_CRASH = r"stages: {ingest: {input: flows.csv}}" + "\n" + r'"a\npanic: b\rfatal error: c\n": 1'

# Stands in for the program, and records its environment. Where a file first_try lies beside the configuration, which
# is the second argument, the first try runs that instead. To be quick, only the folder `new` gets every stage.
WRAPPER = """\
#!/bin/sh
env > "$0.env"
program={program}
folder=$(dirname -- "$2")
if mv "$folder/first_try" "$folder/tried" 2> /dev/null; then
  . "$folder/tried"
fi
[ "${{folder##*/}}" = new ] || set -- "$@" --stages ingest
exec "$program" "$@"
"""

# For each mishap that another try mends: a command that brings it about, and what the task must say of it.
MISHAPS = {
    "locked": ('flock "$folder/out/.lock" "$program" "$@"', "exited with 75"),
    "before-main": ('env GOMEMLIMIT=lots "$program" "$@"', "crashed (fatal error: malformed GOMEMLIMIT"),
    "panic": ("{crash} panic", "crashed (panic: "),
    "overflow": ("{crash} overflow", "crashed (runtime: goroutine stack exceeds"),
    "quit": ("{crash} quit", "crashed (SIGQUIT: quit"),
    "abort": ("env GOTRACEBACK=crash {crash} panic", "crashed (panic: "),
    "killed": ("{crash} kill", "was killed (SIGKILL)"),
}

LAST_RUN = "select run_id, state from dag_run where dag_id = ? order by id desc"
UPDATES = """select rendered_map_index, state, try_number from task_instance
             where dag_id = ? and run_id = ? and task_id = ? order by map_index"""


class Update(NamedTuple):
    """How the task of one configuration or product ended."""

    state: str
    tries: int


class Run(NamedTuple):
    """How a run of a DAG ended. updates has a task's label in Airflow's pages, and its Update, for each task."""

    state: str
    updates: list[tuple[str, Update]]
    log: str


class Airflow:
    """An installation with a database of its own, whose DAGs look for their work in folder."""

    def __init__(self, executable, program, folder):
        self.executable = executable
        self.folder = folder
        wrapper = folder / "tradeurn"
        wrapper.write_text(WRAPPER.format(program=program))
        wrapper.chmod(0o755)
        self.environment = os.environ | {
            "AIRFLOW_HOME": str(folder / "airflow"),
            "AIRFLOW__CORE__DAGS_FOLDER": str(ROOT / "deploy/airflow"),
            "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
            "TRADEURN_PROGRAM": str(wrapper),
            "TRADEURN_CONFIGS": str(folder / "*/pipeline.yaml"),
            "TRADEURN_RETRY_SECONDS": "0",
            "TRADEURN_AIRFLOW_PRODUCTS_DIR": str(folder / "products"),
            "TRADEURN_AIRFLOW_PRODUCTS_AT_ONCE": "3",
            "TRADEURN_SEED": "7",
        }
        self.environment.pop("TRADEURN_TESTDATA", None)
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or every command would compile Airflow again
        subprocess.run([executable, "db", "migrate"], env=self.environment, check=True)
        subprocess.run([executable, "dags", "reserialize"], env=self.environment, check=True)

    def query(self, statement, *values):
        with contextlib.closing(sqlite3.connect(self.folder / "airflow/airflow.db")) as database:
            return database.execute(statement, values).fetchall()

    def run(self, dag, task, *flags):
        process = subprocess.run(
            [self.executable, "dags", "test", dag, *flags],
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
            timeout=DAG_TIMEOUT_SECONDS,
        )
        print(process.stdout)  # pytest shows it on failure
        run_id, state = self.query(LAST_RUN, dag)[0]
        updates = [(label, Update(*ending)) for label, *ending in self.query(UPDATES, dag, run_id, task)]
        return Run(state, updates, process.stdout)


@pytest.fixture(scope="module", params=["AIRFLOW_OLDEST", "AIRFLOW"])
def airflow(request, program, tmp_path_factory):
    return Airflow(os.environ[request.param], program, tmp_path_factory.mktemp("airflow"))


@pytest.fixture(scope="module")
def crash(tmp_path_factory):
    return build("./crosscheck/crash", tmp_path_factory.mktemp("bin"))


def configure(folder, settings=SETTINGS, flows=FLOWS):
    folder.mkdir()
    (folder / "flows.csv").write_text(flows)
    (folder / "pipeline.yaml").write_text(settings)
    return str(folder / "pipeline.yaml")


def test_success_skip_retry_and_failure(airflow, crash):
    root = airflow.folder
    unchanged = configure(root / "unchanged")
    subprocess.run([root / "tradeurn", "--config", unchanged], env={"TRADEURN_SEED": "7"}, check=True)

    expected = {
        unchanged: Update("skipped", tries=1),
        configure(root / "new"): Update("success", tries=1),
        configure(root / "bad-settings", settings="sead: 1"): Update("failed", tries=1),
        configure(root / "like-a-crash", settings=SETTINGS_LIKE_A_CRASH): Update("failed", tries=1),
        configure(root / "bad-data", flows=FLOWS + "2020,CAN,MEX,lots\n"): Update("failed", tries=1),
    }
    for name, (command, _) in MISHAPS.items():
        expected[configure(root / name)] = Update("success", tries=2)
        (root / name / "out").mkdir()
        (root / name / "first_try").write_text(f"ulimit -c 0; exec {command.format(crash=crash)}")

    run = airflow.run("tradeurn", "update")
    assert run.state == "failed"
    assert dict(run.updates) == expected
    for name, (_, message) in MISHAPS.items():
        assert f"{name}/pipeline.yaml: tradeurn {message}" in run.log
    assert "like-a-crash/pipeline.yaml: the configuration is wrong" in run.log
    assert "panic: b" in run.log
    assert (root / "new/out/latest/report.html").exists()

    passed_on = [line for line in (root / "tradeurn.env").read_text().splitlines() if line.startswith("TRADEURN_")]
    assert passed_on == ["TRADEURN_SEED=7"]


def test_products_fan_out(airflow):
    # Each product's flows are FLOWS, which sum to 24, times its factor. Without its zero, 0111 would choose 1110.
    factors = {"0111": 1, "1110": 10, "2709": 100, "2710": 1000}
    header, *rows = FLOWS.splitlines()
    lines = [f"{code},{row}{str(factor)[1:]}\n" for code, factor in factors.items() for row in rows]
    folder = airflow.folder / "products"
    folder.mkdir()
    (folder / "flows.csv").write_text(f"product,{header}\n" + "".join(lines))
    (folder / "settings.yaml").write_text(SETTINGS)
    codes = "0111  # beef\n9999\n../27\n{{ 20 + 7 }}\n27 $HOME\n\n# fuels\n27\n0111\n"
    (folder / "codes.txt").write_text(codes, encoding="utf-8-sig", newline="\r\n")

    def totals():
        tables = {path.name: path / "latest/tables/flows.parquet" for path in (folder / "out").iterdir()}
        return {code: pd.read_parquet(path)["value"].sum() for code, path in tables.items() if path.exists()}

    run = airflow.run("tradeurn_products", "update_product")
    assert run.state == "failed"
    assert run.updates == [
        ("0111", Update("success", tries=1)),
        ("9999", Update("failed", tries=1)),
        ("../27", Update("failed", tries=1)),
        ("{{ 20 + 7 }}", Update("failed", tries=1)),
        ("27 $HOME", Update("failed", tries=1)),
        ("27", Update("success", tries=1)),
    ]
    for code in ["../27", "{{ 20 + 7 }}", "27 $HOME"]:
        assert f"{code!r} is no product code" in run.log
    assert totals() == {"0111": 24, "27": 26400}
    assert {path.name for path in folder.iterdir()} == {"codes.txt", "flows.csv", "out", "settings.yaml"}
    assert {path.name for path in (folder / "out").iterdir()} <= {"0111", "27", "9999"}

    run = airflow.run("tradeurn_products", "update_product", "--conf", json.dumps({"products": ["0111", "1110"]}))
    assert run.state == "success"
    assert run.updates == [("0111", Update("skipped", tries=1)), ("1110", Update("success", tries=1))]
    assert totals() == {"0111": 24, "1110": 240, "27": 26400}

    # `dags test` runs one task at a time; the scheduler takes its bound from here.
    assert airflow.query("select max_active_tasks from dag where dag_id = 'tradeurn_products'") == [(3,)]
