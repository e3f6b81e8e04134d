"""The two promises: what was written against a release keeps working, and what it stored opens whole.

Each release is built from the repository's history, and run beside the checkout's program.
"""

import hashlib
import json
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import imf_service
import pandas as pd
import pyarrow.parquet as pq
import pytest
from conftest import ROOT, build

RELEASES = ["00f3c75"]


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


# Few samples, since names and formats are compared here, not results.
QUICK = settings(
    "stages.ingest.settle_seconds=0",
    "stages.facts.bootstrap=5",
    "stages.forecast.samples=100",
    "stages.backtest.samples=20",
    "stages.abc={simulations: 40, choice_simulations: 20, check_simulations: 10}",
    "stages.abc={steps_per_economy: 30, trees: 30, max_economies: 40}",
)


@dataclass
class Release:
    source: Path
    program: Path

    def project(self, folder):
        """Makes a folder with the files that the release shipped."""
        shutil.copytree(self.source / "examples", folder / "examples")
        shutil.copy(self.source / "pipeline.yaml", folder)
        return folder


@pytest.fixture(scope="session", params=RELEASES)
def release(request, tmp_path_factory):
    source = tmp_path_factory.mktemp("release")
    archive = subprocess.check_output(["git", "archive", request.param], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    return Release(source, build("./cmd/run", tmp_path_factory.mktemp("bin"), module=source))


def attempt(program, folder, *arguments):
    return subprocess.run([program, *arguments], cwd=folder, env={}, capture_output=True, text=True)


def run(program, folder, *arguments):
    done = attempt(program, folder, *arguments)
    assert done.returncode == 0, done.stderr
    return done


def checksums(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text())


def keys_of(value, path=""):
    """Lists the keys of JSON at every depth, each with the type of its value unless that is null."""
    if isinstance(value, dict):
        # A fingerprint's content belongs to one build.
        parts = [keys_of(None if key == "fingerprint" else item, f"{path}.{key}") for key, item in value.items()]
    elif isinstance(value, list):
        parts = [keys_of(item, f"{path}[]") for item in value]
    else:
        kind = {str: "text", bool: "flag", int: "number", float: "number"}.get(type(value))
        parts = [{f"{path}: {kind}"}] if kind else []
    return {path}.union(*parts)


def names_in(folder):
    """Lists the files of a folder, and each table's columns with their types, units and footer keys."""
    names = set(checksums(folder))
    for path in folder.rglob("*.parquet"):
        footer = pq.read_metadata(path).metadata
        units = json.loads(footer[b"tradeurn.units"])
        names |= {f"{path.name} {field.name}: {field.type}" for field in pq.read_schema(path)}
        names |= {f"{path.name} {column} in {unit}" for column, unit in units.items()}
        names |= {f"{path.name} {key.decode()}" for key in footer}
    return names


def assert_kept(before, now):
    assert before, "the release gave nothing to compare"
    assert sorted(before - now) == []


def test_every_table_column_figure_and_key_is_kept(release, program, real_data, tmp_path):
    arguments = ["--input", real_data / "dot_1948_2000.csv.gz", *QUICK]
    arguments += settings("stages.estimate.binary=true", "stages.report.formats=svg,pdf")
    names = []
    for side, executable in [("release", release.program), ("checkout", program)]:
        folder = release.project(tmp_path / side)
        run(executable, folder, *arguments)
        latest = folder / "out/latest"
        metrics = set(pd.read_parquet(latest / "tables/facts.parquet").metric)
        names.append(names_in(latest) | keys_of(manifest(latest)) | metrics)
    assert {"figures", "tables"} <= {name.split("/")[0] for name in names[0]}
    assert_kept(*names)


GOOD_TABLE = "year,exporter,importer,value\n2000,USA,CAN,1\n2000,CAN,MEX,2\n2001,USA,CAN,3\n2001,MEX,SUN,4\n"
INGEST = ["--stages", "ingest", "--input", "good.csv", *QUICK]
COMMANDS = [
    (0, ["version"]),
    (0, ["--version"]),
    (0, ["init", "other.yaml"]),
    (2, ["init"]),
    (0, ["init", "--force"]),
    (0, ["check", "--config", "pipeline.yaml", "--input", "good.csv", *QUICK]),
    (3, ["check", "--input", "good.csv", *QUICK, *settings("stages.ingest.fatal_checks=all")]),
    (0, ["prob", "examples/worked_example.yaml"]),
    (0, ["simulate", "examples/walk.yaml", "--output", "walks", "--workers", "1"]),
    (0, ["--dry-run", *INGEST]),
    (0, ["run", "--output", "results", "--workers", "1", *INGEST]),
    (0, ["--output", "results", *INGEST]),
    (0, ["--output", "results", "--force", *INGEST]),
    (3, ["--input", "missing.csv"]),
    (2, ["--stages", "nothing"]),
    (2, settings("stages.forecast.samples=0")),
]


def test_the_commands_keep_their_flags_exit_codes_and_answers(release, program, tmp_path):
    names = []
    for side, executable in [("release", release.program), ("checkout", program)]:
        folder = release.project(tmp_path / side)
        (folder / "good.csv").write_text(GOOD_TABLE)
        found = set(re.findall(r"(?<!\S)--?[a-z][a-z-]*", run(executable, folder, "help").stdout))
        for number, (code, arguments) in enumerate(COMMANDS):
            done = attempt(executable, folder, *arguments, "--log-format", "json")
            assert done.returncode == code, (side, arguments, done.stderr)
            for line in done.stdout.splitlines():
                found |= keys_of(json.loads(line), f"command {number}")
        assert run(executable, folder, "-q", *INGEST).stdout == ""
        names.append(found | names_in(folder / "walks"))
    assert_kept(*names)


@pytest.mark.parametrize(("measure", "is_compared"), [("auto", True), ("euros", False)])
def test_a_stored_run_is_in_dollars(release, program, tmp_path, measure, is_compared):
    (tmp_path / "good.csv").write_text(GOOD_TABLE)
    arguments = ["--stages", "changes", "--input", "good.csv", *QUICK]
    run(release.program, tmp_path, *arguments)
    (tmp_path / "good.csv").write_text(GOOD_TABLE.replace("CAN,3", "CAN,5"))
    run(program, tmp_path, *arguments, *settings(f"stages.ingest.measure={measure}"))
    kinds = set(pd.read_parquet(tmp_path / "out/latest/tables/changes.parquet").kind)
    assert ("flow_revised" in kinds) == is_compared


@pytest.fixture
def service():
    with imf_service.Service(last_year=2014) as serving:
        yield serving


def test_an_output_folder_and_a_store_are_taken_over(release, program, service, tmp_path):
    folder = release.project(tmp_path)
    out = folder / "out"
    download = {
        "url": service.url,
        "reporters": imf_service.ECONOMIES,
        "first_year": imf_service.FIRST_YEAR,
        "pause_seconds": 0,
    }
    nightly = ["--input", "imf", *QUICK, *settings(f"stages.ingest.imf={json.dumps(download)}")]

    def changes():
        return pd.read_parquet(out / "latest/tables/changes.parquet")

    # The release leaves two full runs, a partial one, its cache and its store.
    run(release.program, folder, *nightly)
    run(release.program, folder, *nightly, *settings("seed=2"))
    run(release.program, folder, *nightly, "--stages", "facts", *settings("seed=3"))
    old_runs = sorted(path.name for path in (out / "runs").iterdir())
    assert len(old_runs) == 3
    assert (out / "partial").is_symlink()
    old_files = checksums(out / "runs")
    old_store = checksums(out / "downloads")
    old_flows = pd.read_parquet(out / "latest/tables/flows.parquet")
    service.asked.clear()

    # The checkout knows the runs, and changes nothing in a dry run.
    everything = checksums(out)
    assert "ingest: would run: the program changed" in run(program, folder, *nightly, "--dry-run").stdout
    assert checksums(out) == everything

    # It takes the store as it is, compares with the release's last full run, and leaves the old runs whole.
    log = run(program, folder, *nightly).stderr
    assert not re.search("damaged|cannot|was changed", log)
    assert service.asked == set()
    assert checksums(out / "downloads") == old_store
    assert old_files.items() <= checksums(out / "runs").items()
    flows = pd.read_parquet(out / "latest/tables/flows.parquet")
    pd.testing.assert_frame_equal(flows[old_flows.columns], old_flows)
    assert set(changes().previous_run) == {old_runs[1]}
    assert not changes().kind.str.match("year_|flow_|first_run").any()
    assert manifest(out / "latest")["run"].startswith("000004-")
    assert not (out / "partial").exists()
    assert all(name in (out / "index.html").read_text() for name in old_runs)
    assert "Nothing new" in run(program, folder, *nightly).stdout

    # A new year is added to the release's store, and only the newest three stored years are asked for again.
    service.last_year = 2015
    run(program, folder, *nightly, *settings("stages.ingest.imf.refresh_hours=0", "keep_runs=1"))
    assert min(service.asked) == 2012
    old_years = {name: checksum for name, checksum in old_store.items() if name.startswith("imts_")}
    assert len(old_years) == 15
    assert old_years.items() <= checksums(out / "downloads").items()
    assert changes().query("kind == 'year_added'").year.tolist() == [2015]

    # Retention has deleted the release's full runs, to the last file.
    kept = sorted(path.name for path in (out / "runs").iterdir())
    assert kept == [old_runs[2], manifest(out / "latest")["run"]]


def build_outside(source, tradeurn, folder):
    """Builds a command as a module of its own, where the compiler refuses tradeurn's internal packages."""
    shutil.copytree(source, folder)
    shutil.copy(tradeurn / "go.sum", folder)
    requirements = (tradeurn / "go.mod").read_text().replace("module tradeurn", "module outside")
    (folder / "go.mod").write_text(f'{requirements}\nrequire tradeurn v0.0.0\nreplace tradeurn => "{tradeurn}"\n')
    return build("outside", folder, module=folder)


def test_every_exported_field_and_method_is_kept(release, tmp_path):
    lines = []
    for side, tradeurn in [("release", release.source), ("checkout", ROOT)]:
        surface = build_outside(ROOT / "crosscheck/released/surface", tradeurn, tmp_path / side)
        lines.append(set(run(surface, tmp_path).stdout.splitlines()))
    assert "config.Load→0.Stages.Forecast.Samples  int" in lines[0]
    assert_kept(*lines)


def test_a_program_written_against_the_release_still_runs(release, tmp_path):
    for side, tradeurn in [("release", release.source), ("checkout", ROOT)]:
        outside = build_outside(ROOT / "crosscheck/released/program", tradeurn, tmp_path / side)
        assert run(outside, tmp_path, "out").stdout == "published out/latest\n"
        assert "From another module" in (tmp_path / "out/latest/report.html").read_text()


def test_another_module_adds_a_stage(tmp_path):
    outside = build_outside(ROOT / "examples/ownstage", ROOT, tmp_path / "module")
    (tmp_path / "trade.csv").write_text(GOOD_TABLE + "2001,USA,MEX,9\n")
    assert "Largest markets of 2 exporters in 2001" in run(outside, tmp_path, "out", "trade.csv").stdout
    markets = pd.read_parquet(tmp_path / "out/latest/tables/markets.parquet")
    assert markets.to_numpy().tolist() == [["MEX", "SUN", 1.0], ["USA", "MEX", 0.75]]
