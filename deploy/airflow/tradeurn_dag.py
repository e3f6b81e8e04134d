"""Runs tradeurn every night, in Airflow 2.10 or later. docs/operations.md says how to set it up.

The DAG `tradeurn` has one task for each configuration, and `tradeurn_products` one for each product code.

Settings, as environment variables:

- `TRADEURN_PROGRAM`: the executable (default: tradeurn, on the PATH)
- `TRADEURN_CONFIGS`: a glob of configuration files, each with an output folder of its own
  (default: `/srv/tradeurn/*/pipeline.yaml`)
- `TRADEURN_RETRY_SECONDS`: the wait before another try (default: 1800)
- `TRADEURN_AIRFLOW_PRODUCTS_DIR`: the folder with settings.yaml and codes.txt (default: /srv/tradeurn/products)
- `TRADEURN_AIRFLOW_PRODUCTS_AT_ONCE`: the most products that run at a time, over all workers (default: 4)

The program gets the rest of the worker's environment, such as `TRADEURN_IMF_API_KEY` and `HTTPS_PROXY`.
"""

from __future__ import annotations

import glob
import json
import logging
import os
import re
import signal
import subprocess
import tempfile
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any, NamedTuple

try:
    from airflow.sdk import Param, dag, task
except ImportError:  # Airflow 2
    from airflow.decorators import dag, task  # type: ignore[attr-defined, no-redef]
    from airflow.models.param import Param  # type: ignore[import-not-found, no-redef]

try:
    from airflow.sdk.exceptions import AirflowFailException, AirflowSkipException
except ImportError:  # up to Airflow 3.1
    from airflow.exceptions import AirflowFailException, AirflowSkipException  # type: ignore[no-redef]

PROGRAM = os.environ.get("TRADEURN_PROGRAM", "tradeurn")
CONFIGS = os.environ.get("TRADEURN_CONFIGS", "/srv/tradeurn/*/pipeline.yaml")
RETRY_DELAY = timedelta(seconds=float(os.environ.get("TRADEURN_RETRY_SECONDS", "1800")))
PRODUCTS_DIR = Path(os.environ.get("TRADEURN_AIRFLOW_PRODUCTS_DIR", "/srv/tradeurn/products"))
PRODUCTS_AT_ONCE = int(os.environ.get("TRADEURN_AIRFLOW_PRODUCTS_AT_ONCE", "4"))
RETRIES = 5
SCHEDULE = "17 3 * * *"  # every night at 03:17
START = datetime(2025, 1, 1, tzinfo=timezone.utc)  # any day in the past, since missed nights are not caught up

# The program would take these for mistyped settings.
OWN_VARIABLE = re.compile(r"TRADEURN_(PROGRAM|CONFIGS|RETRY_SECONDS|AIRFLOW_.*)")

# The exit codes that trying again cannot mend. It can mend 75, for a lock that is held or a service that is down, and
# a run that crashed or was killed resumes where it stopped.
PERMANENT_FAILURES = {2: "the configuration is wrong", 3: "the data is bad"}

# How the first line of a crash of Go's runtime begins. Such a crash may exit with 2 as well. No label that a message
# quotes can begin a line: each of the program's own is a JSON object, in which line breaks are escaped.
CRASH = re.compile(r"(panic|fatal error|runtime|SIG[A-Z]+): ")

# A code is also the name of a folder, so it has no slash and does not begin with a dot.
PRODUCT_CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,63}")

log = logging.getLogger(__name__)


class Ending(NamedTuple):
    """How a run of the program ended."""

    code: int  # the exit code, or minus the signal that killed it
    summary: bytes  # its standard output
    crash: str  # the first line of Go's report of a crash, or empty


def execute(flags: list[str]) -> Ending:
    """Runs the program, without a shell. Its log goes to the task's as it comes."""
    command = [PROGRAM, *flags, "--log-format", "json"]
    environment = {name: value for name, value in os.environ.items() if not OWN_VARIABLE.fullmatch(name)}
    crash = ""
    # The summary goes to a file, since a second pipe could fill up while the log is read.
    with tempfile.TemporaryFile() as summary:
        with subprocess.Popen(command, env=environment, stdout=summary, stderr=subprocess.PIPE) as process:
            try:
                for raw in process.stderr or ():
                    line = raw.decode(errors="replace").rstrip()
                    log.info("%s", line)
                    if not crash and CRASH.match(line):
                        crash = line
                process.wait()
            except BaseException:  # the task was stopped; the program must not keep its lock
                process.terminate()
                raise
        summary.seek(0)
        return Ending(code=process.returncode, summary=summary.read(), crash=crash)


def failure(ending: Ending, name: str) -> Exception:
    """Airflow tries again after any exception but AirflowFailException."""
    if ending.crash:
        return RuntimeError(f"{name}: tradeurn crashed ({ending.crash}); see the log above")
    if ending.code in PERMANENT_FAILURES:
        cause = PERMANENT_FAILURES[ending.code]
        return AirflowFailException(f"{name}: {cause} (exit {ending.code}); see the log above")
    if ending.code == -signal.SIGKILL:
        return RuntimeError(f"{name}: tradeurn was killed (SIGKILL); check whether the worker ran out of memory")
    if ending.code < 0:
        return RuntimeError(f"{name}: tradeurn was killed by signal {-ending.code}")
    return RuntimeError(f"{name}: tradeurn exited with {ending.code}; see the log above")


def publish(flags: list[str], name: str) -> str:
    """Returns the folder of the new results, and skips the task if there are none. Messages begin with name."""
    ending = execute(flags)
    if ending.code != 0:
        raise failure(ending, name)

    outcome = json.loads(ending.summary)
    if outcome["status"] == "unchanged":
        raise AirflowSkipException(f"{name}: nothing new since run {outcome['run']}")
    return str(outcome["folder"])


@task
def find_configs() -> list[str]:
    """Looked up at every run, so that a new configuration needs no change here."""
    configs = sorted(glob.glob(CONFIGS))
    if not configs:
        raise AirflowFailException(f"no configuration matches {CONFIGS}; set TRADEURN_CONFIGS")
    return configs


@task(retries=RETRIES, retry_delay=RETRY_DELAY, map_index_template="{{ task.op_kwargs['config'] }}")
def update(config: str) -> str:
    """Runs one configuration."""
    return publish(["--config", config], name=config)


@dag(schedule=SCHEDULE, start_date=START, catchup=False, max_active_runs=1, doc_md=__doc__)
def tradeurn() -> None:
    update.expand(config=find_configs())


def read_codes(path: Path) -> list[str]:
    """Reads one code from each line. A # begins a comment."""
    if not path.is_file():
        raise AirflowFailException(f"{path} is missing; create it, or set TRADEURN_AIRFLOW_PRODUCTS_DIR")
    lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    entries = [line.partition("#")[0].strip() for line in lines]
    codes = [entry for entry in entries if entry]
    if not codes:
        raise AirflowFailException(f"{path} has no product code; write one on each line, such as 0111")
    return codes


@task
def find_products(**context: Any) -> list[str]:  # noqa: ANN401
    """Returns the codes that this run was triggered with, or else those in codes.txt."""
    codes = context["params"]["products"] or read_codes(PRODUCTS_DIR / "codes.txt")
    return list(dict.fromkeys(codes))  # two tasks for one code would contend for its folder


@task(retries=RETRIES, retry_delay=RETRY_DELAY, map_index_template="{{ task.op_kwargs['code'][:64] }}")
def update_product(code: str) -> str:
    """Runs one product. Its code is checked here, so that a mistyped one fails alone."""
    if not PRODUCT_CODE.fullmatch(code):
        raise AirflowFailException(
            f"{code!r} is no product code; write up to 64 letters, digits, dots, hyphens and underscores, "
            "beginning with a letter or a digit. In codes.txt, put each on its own line, and a # before any comment"
        )
    flags = [
        f"--config={PRODUCTS_DIR / 'settings.yaml'}",
        f"--output={PRODUCTS_DIR / 'out' / code}",
        f'--set=stages.ingest.products=["{code}"]',
    ]
    return publish(flags, name=f"product {code}")


@dag(
    schedule=SCHEDULE,
    start_date=START,
    catchup=False,
    max_active_runs=1,
    max_active_tasks=PRODUCTS_AT_ONCE,
    params={
        # Strings only: as a number, 0111 would be 111, which is another product.
        "products": Param(
            [],
            type=["array", "null"],
            items={"type": "string"},
            description="Product codes to run in place of those in codes.txt",
        ),
    },
    doc_md=__doc__,
)
def tradeurn_products() -> None:
    update_product.expand(code=find_products())


tradeurn()
tradeurn_products()
