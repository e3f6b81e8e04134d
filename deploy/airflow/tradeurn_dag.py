"""Runs tradeurn every night, with one task for each configuration.

Settings, as environment variables:
TRADEURN_PROGRAM        the executable (default: tradeurn, on the PATH)
TRADEURN_CONFIGS        a glob of configuration files, each with an output folder of its own
                        (default: /srv/tradeurn/*/pipeline.yaml)
TRADEURN_RETRY_SECONDS  the wait before another try (default: 1800)
TRADEURN_IMF_API_KEY    a key to the IMF's API, if you have one; the program takes it from the worker's environment
"""

import glob
import json
import logging
import os
import subprocess
from datetime import UTC, datetime, timedelta

from airflow.sdk import dag, task
from airflow.sdk.exceptions import AirflowFailException, AirflowSkipException

PROGRAM = os.environ.get("TRADEURN_PROGRAM", "tradeurn")
CONFIGS = os.environ.get("TRADEURN_CONFIGS", "/srv/tradeurn/*/pipeline.yaml")
RETRY_DELAY = timedelta(seconds=float(os.environ.get("TRADEURN_RETRY_SECONDS", "1800")))
RETRIES = 5
SCHEDULE = "17 3 * * *"  # every night at 03:17
START = datetime(2025, 1, 1, tzinfo=UTC)  # any day in the past, since missed nights are not caught up

# The exit codes that trying again cannot mend. It can mend 75, for a lock that is held or a service that is down, and
# a run that was killed resumes where it stopped.
PERMANENT_FAILURES = {2: "the configuration is wrong", 3: "the data is bad"}

log = logging.getLogger(__name__)


def execute(config: str) -> tuple[int, str]:
    """Returns the exit code and the summary. The program's log goes to the task's as it comes."""
    command = [PROGRAM, "--config", config, "--log-format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            for line in process.stderr or ():
                log.info("%s", line.rstrip())
            summary, _ = process.communicate()
        except BaseException:  # the task was stopped; the program must not keep its lock
            process.terminate()
            raise
    return process.returncode, summary


@task
def find_configs() -> list[str]:
    """Looked up at every run, so that a new configuration needs no change here."""
    configs = sorted(glob.glob(CONFIGS))
    if not configs:
        raise AirflowFailException(f"no configuration matches {CONFIGS}; set TRADEURN_CONFIGS")
    return configs


@task(retries=RETRIES, retry_delay=RETRY_DELAY, map_index_template="{{ task.op_kwargs['config'] }}")
def update(config: str) -> str:
    """Returns the folder of the new results. The task is skipped if there are none."""
    code, summary = execute(config)
    if code in PERMANENT_FAILURES:
        raise AirflowFailException(f"{config}: {PERMANENT_FAILURES[code]} (exit {code}); see the log above")
    if code != 0:
        raise RuntimeError(f"{config}: tradeurn exited with {code}")

    outcome = json.loads(summary)
    if outcome["status"] == "unchanged":
        raise AirflowSkipException(f"{config}: nothing new since run {outcome['run']}")
    return str(outcome["folder"])


@dag(schedule=SCHEDULE, start_date=START, catchup=False, max_active_runs=1, doc_md=__doc__)
def tradeurn() -> None:
    update.expand(config=find_configs())


tradeurn()
