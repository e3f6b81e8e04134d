import hashlib
import json
import re
import subprocess

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest
from conftest import ROOT

# Scripts depend on these names. Columns may be added, never taken away.
PROMISED = {
    "flows": "year exporter importer value origin",
    "countries": "code name source_code",
    "checks": "severity check year country message",
    "facts": "year metric value",
    "country_facts": "year country out_degree in_degree out_strength in_strength clustering clustering_weighted",
    "reinforcement": "scope country s_grid s_mle s_low s_high note",
    "posterior": "prior mode mean low high variance skewness kurtosis",
    "forecast": "model horizon exporter importer actual mean mean_simulated mc_error q05 q50 q95 p_link",
    "forecast_countries": "model horizon country partners_actual partners_simulated partners_exact ks tv",
    "scenarios": "country year_a year_b ks tv ks_exact",
    "backtest": "model horizon origin crps coverage90",
    "abc_posterior": "method parameter mean q05 q50 q95",
    "abc_models": "model votes selected probability",
}


def test_promised_columns_exist_and_all_are_documented(imf):
    manual = (ROOT / "docs/outputs.md").read_text()
    for name, columns in PROMISED.items():
        assert set(columns.split()) <= set(pq.read_schema(imf / f"tables/{name}.parquet").names)
    documented = set(re.findall(r"`(\w+)`", manual))
    for path in (imf / "tables").iterdir():
        assert {path.stem, *pq.read_schema(path).names} <= documented


def test_null_and_range_queries_agree_with_a_full_scan(imf):
    """Filters use the files' statistics to skip data; the full scan does not."""
    for path in (imf / "tables").iterdir():
        whole = pq.read_table(path)

        def count(condition, *values, path=path):
            return duckdb.execute(f"select count(*) from '{path}' where {condition}", values).fetchall()[0][0]

        assert count("true") == whole.num_rows > 0
        for name, column in zip(whole.column_names, whole.columns, strict=True):
            assert count(f'"{name}" is null') == column.null_count == pq.read_table(path, filters=pc.field(name).is_null()).num_rows
            assert duckdb.sql(f"""select count("{name}") from '{path}'""").fetchall()[0][0] == len(column) - column.null_count
            if pa.types.is_floating(column.type):
                assert pc.all(pc.is_finite(column), min_count=0).as_py()
            values = column.drop_null().sort()
            for bound in [values[k].as_py() for k in (0, len(values) // 2, -1)] if len(values) else []:
                below, above = (pc.sum(compare(column, bound)).as_py() for compare in (pc.less_equal, pc.greater_equal))
                assert count(f'"{name}" <= ?', bound) == below, (path.name, name)
                assert count(f'"{name}" >= ?', bound) == above == pq.read_table(path, columns=[name], filters=[(name, ">=", bound)]).num_rows


def test_manifest_and_footers_describe_the_files(imf):
    manifest = json.loads((imf / "manifest.json").read_text())
    assert manifest["format_version"] == 1 and manifest["settings"]["stages"]["forecast"]["samples"] == 10000
    for source in manifest["inputs"]:
        with open(source["path"], "rb") as file:
            assert hashlib.file_digest(file, "sha256").hexdigest() == source["sha256"]
    for output in manifest["outputs"]:
        assert hashlib.sha256((imf / output["path"]).read_bytes()).hexdigest() == output["sha256"]
        if "table" in output:
            footer = pq.read_metadata(imf / output["path"])
            assert footer.num_rows == output["rows"] and footer.metadata[b"tradeurn.format_version"] == b"1"
    assert json.loads(pq.read_metadata(imf / "tables/flows.parquet").metadata[b"tradeurn.units"]) == {"value": "millions of US dollars"}


FLOWS = "select 2020::smallint as year, 'USA' as exporter, unnest(['CAN', 'MEX']) as importer, unnest([1.5, 2.25])::{} as value"


def ingest(program, path):
    command = [program, "--input", path, "--stages", "ingest", "--set", "stages.ingest.settle_seconds=0"]
    return subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("writer", ["duckdb", "duckdb decimal", "duckdb brotli", "pyarrow", "pyarrow dictionary", "feather", "feather zstd", "openpyxl"])
def test_files_of_other_writers_are_read(program, tmp_path, writer):
    path, flows = tmp_path / "flows", duckdb.sql(FLOWS.format("decimal(9, 3)" if "decimal" in writer else "double"))
    table = flows.to_arrow_table()
    if writer.startswith("duckdb"):
        flows.write_parquet(str(path), compression="brotli" if "brotli" in writer else "zstd")
    elif writer.startswith("pyarrow"):
        pq.write_table(table.set_column(2, "importer", table["importer"].dictionary_encode()) if "dictionary" in writer else table, path)
    elif writer.startswith("feather"):
        table.to_pandas().to_feather(path, compression="zstd" if "zstd" in writer else "lz4")
    else:
        table.to_pandas().to_excel(path.with_suffix(".xlsx"))
        path = path.with_suffix(".xlsx")
    result = ingest(program, path)
    assert result.returncode == 0, result.stderr
    assert pq.read_table(tmp_path / "out/latest/tables/flows.parquet")["value"].to_pylist() == [1.5, 2.25]


@pytest.mark.parametrize("options", [{"compression": "lz4"}, {"use_byte_stream_split": ["value"], "use_dictionary": False}])
def test_parquet_that_cannot_be_read_is_refused_with_a_remedy(program, tmp_path, options):
    pq.write_table(duckdb.sql(FLOWS.format("double")).to_arrow_table(), tmp_path / "flows", **options)
    result = ingest(program, tmp_path / "flows")
    assert result.returncode == 3 and "Snappy" in result.stderr
