"""Runs the DAG of deploy/airflow in a real Airflow, and checks what it makes of each exit code."""

import contextlib
import os
import sqlite3
import subprocess
from typing import NamedTuple

import pytest
from conftest import ROOT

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

# Stands in for the program. Where a file out.busy lies beside the configuration, which is the second argument, it
# holds the output folder's lock during the first try.
LOCKED_ONCE = """\
#!/bin/sh
out=$(dirname "$2")/out
if rm "$out.busy" 2> /dev/null; then
  exec flock "$out/.lock" {program} "$@"
fi
exec {program} "$@"
"""

LAST_RUN = "select run_id, state from dag_run order by id desc"
UPDATES = "select state, try_number from task_instance where run_id = ? and task_id = 'update' order by map_index"


class Update(NamedTuple):
    """How the task of one configuration ended."""

    state: str
    tries: int


@pytest.fixture
def run_dag(program, tmp_path):
    """A function that runs the DAG, and returns its state and an Update for each configuration."""
    wrapper = tmp_path / "tradeurn"
    wrapper.write_text(LOCKED_ONCE.format(program=program))
    wrapper.chmod(0o755)

    airflow = os.environ["AIRFLOW"]
    home = tmp_path / "airflow"
    environment = os.environ | {
        "AIRFLOW_HOME": str(home),
        "AIRFLOW__CORE__DAGS_FOLDER": str(ROOT / "deploy/airflow"),
        "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
        "TRADEURN_PROGRAM": str(wrapper),
        "TRADEURN_CONFIGS": str(tmp_path / "*/pipeline.yaml"),
        "TRADEURN_RETRY_SECONDS": "1",
    }
    subprocess.run([airflow, "db", "migrate"], env=environment, check=True)

    def run():
        command = [airflow, "dags", "test", "tradeurn"]
        subprocess.run(command, env=environment, check=False, timeout=DAG_TIMEOUT_SECONDS)
        with contextlib.closing(sqlite3.connect(home / "airflow.db")) as database:
            run_id, state = database.execute(LAST_RUN).fetchone()
            updates = [Update(*row) for row in database.execute(UPDATES, [run_id])]
        return state, updates

    return run


def test_success_skip_retry_and_failure(run_dag, tmp_path):
    # The DAG takes them in the order of their names.
    folders = [tmp_path / name for name in ["1-unchanged", "2-locked", "3-bad-settings", "4-bad-data"]]
    _, locked, bad_settings, bad_data = folders
    for folder in folders:
        folder.mkdir()
        (folder / "pipeline.yaml").write_text(SETTINGS)
        (folder / "flows.csv").write_text(FLOWS)

    state, updates = run_dag()
    assert state == "success"
    assert updates == [Update("success", tries=1)] * len(folders)
    for folder in folders:
        assert (folder / "out/latest/report.html").exists()

    (locked / "flows.csv").write_text(FLOWS + "2020,CAN,MEX,1\n")
    (locked / "out.busy").touch()
    (bad_settings / "pipeline.yaml").write_text("sead: 1")
    (bad_data / "flows.csv").write_text(FLOWS + "2020,CAN,MEX,lots\n")

    state, updates = run_dag()
    assert state == "failed"
    assert updates == [
        Update("skipped", tries=1),
        Update("success", tries=2),
        Update("failed", tries=1),
        Update("failed", tries=1),
    ]
