import contextlib
import os
import sqlite3
import subprocess

import pytest
from conftest import ROOT

SETTINGS = "stages:\n  ingest: {input: flows.csv, settle_seconds: 0}\n  abc: {enabled: false}\n"
FLOWS = "year,exporter,importer,value\n2019,USA,CAN,5\n2019,USA,MEX,3\n2019,CAN,USA,4\n2020,USA,CAN,6\n2020,USA,MEX,2\n2020,MEX,USA,4\n"

# Holds the output folder's lock during the first try only.
LOCKED_ONCE = """#!/bin/sh
out=$(dirname "$2")/out
if rm "$out.busy" 2> /dev/null; then exec flock "$out/.lock" {program} "$@"; fi
exec {program} "$@"
"""


@pytest.fixture
def dag_run(program, tmp_path):
    """Runs the DAG, and returns its state and each configuration's state and number of tries."""
    wrapper = tmp_path / "tradeurn"
    wrapper.write_text(LOCKED_ONCE.format(program=program))
    wrapper.chmod(0o755)
    environment = os.environ | {
        "AIRFLOW_HOME": str(tmp_path / "airflow"),
        "AIRFLOW__CORE__DAGS_FOLDER": str(ROOT / "deploy/airflow"),
        "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
        "TRADEURN_PROGRAM": str(wrapper),
        "TRADEURN_CONFIGS": str(tmp_path / "*/pipeline.yaml"),
        "TRADEURN_RETRY_SECONDS": "1",
    }
    subprocess.run([os.environ["AIRFLOW"], "db", "migrate"], env=environment, check=True)

    def run():
        subprocess.run([os.environ["AIRFLOW"], "dags", "test", "tradeurn"], env=environment, check=False, timeout=300)
        with contextlib.closing(sqlite3.connect(tmp_path / "airflow/airflow.db")) as db:
            run_id, state = db.execute("select run_id, state from dag_run order by id desc").fetchone()
            return state, db.execute("select state, try_number from task_instance where run_id = ? and task_id = 'update' order by map_index", [run_id]).fetchall()

    return run


def test_success_skip_retry_and_failure(dag_run, tmp_path):
    for name in "abcd":
        (tmp_path / name).mkdir()
        (tmp_path / name / "pipeline.yaml").write_text(SETTINGS)
        (tmp_path / name / "flows.csv").write_text(FLOWS)
    assert dag_run() == ("success", [("success", 1)] * 4)
    assert (tmp_path / "d/out/latest/report.html").exists()

    (tmp_path / "b/flows.csv").write_text(FLOWS + "2020,CAN,MEX,1\n")
    (tmp_path / "b/out.busy").touch()
    (tmp_path / "c/pipeline.yaml").write_text("sead: 1")
    (tmp_path / "d/flows.csv").write_text(FLOWS + "2020,CAN,MEX,lots\n")
    assert dag_run() == ("failed", [("skipped", 1), ("success", 2), ("failed", 1), ("failed", 1)])
