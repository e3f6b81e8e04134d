"""Has DuckDB and pyarrow read the program's tables, and the program read the files of other writers."""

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
    "groups": "name country",
    "group_flows": "year exporter importer value",
    "outlook": "measure exporter importer origin year actual q05 q25 q50 q75 q95",
    "backtest_outlook": "measure level model horizon score point_score coverage90",
    "events": "name before after measure exporter importer at_before q05 q50 q95 actual percentile",
    "turnover": "from_year year side country turnover expected s_mle",
    "flows": "year exporter importer value origin",
    "countries": "code name source_code",
    "both_reports": "year exporter importer by_exporter by_importer by_importer_adjusted",
    "checks": "severity check year country message value share",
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


def test_promised_columns_exist(imf):
    for name, columns in PROMISED.items():
        schema = pq.read_schema(imf / f"tables/{name}.parquet")
        assert set(columns.split()) <= set(schema.names), name


def test_every_table_and_column_is_documented(imf):
    manual = (ROOT / "docs/outputs.md").read_text()
    documented = set(re.findall(r"`(\w+)`", manual))
    for path in (imf / "tables").iterdir():
        assert {path.stem, *pq.read_schema(path).names} <= documented


def from_duckdb(query, *parameters):
    """The single value that a query gives."""
    [(value,)] = duckdb.execute(query, parameters).fetchall()
    return value


def rows_where(path, condition, *parameters):
    return from_duckdb(f"select count(*) from '{path}' where {condition}", *parameters)


def check_nulls(path, name, column):
    assert rows_where(path, f'"{name}" is null') == column.null_count
    assert pq.read_table(path, filters=pc.field(name).is_null()).num_rows == column.null_count
    assert from_duckdb(f"""select count("{name}") from '{path}'""") == len(column) - column.null_count
    if pa.types.is_floating(column.type):  # undefined is null, never NaN
        assert pc.all(pc.is_finite(column), min_count=0).as_py()


def check_ranges(path, name, column):
    """Filters at the least, the middle and the greatest value."""
    values = column.drop_null().sort()
    if len(values) == 0:
        return
    for place in [0, len(values) // 2, -1]:
        bound = values[place].as_py()
        at_most = pc.sum(pc.less_equal(column, bound)).as_py()
        at_least = pc.sum(pc.greater_equal(column, bound)).as_py()
        assert rows_where(path, f'"{name}" <= ?', bound) == at_most, (path.name, name)
        assert rows_where(path, f'"{name}" >= ?', bound) == at_least, (path.name, name)
        filtered = pq.read_table(path, columns=[name], filters=[(name, ">=", bound)])
        assert filtered.num_rows == at_least, (path.name, name)


def test_null_and_range_queries_agree_with_a_full_scan(imf):
    """Filters use the files' statistics to skip data; the full scan does not."""
    for path in (imf / "tables").iterdir():
        whole = pq.read_table(path)
        # The panel has no importers' reports, and the earlier run made no forecast. No other table may be empty.
        is_empty = path.stem in ("both_reports", "changes_scores", "changes_outcomes")
        assert (whole.num_rows == 0) == is_empty, path.name
        assert rows_where(path, "true") == whole.num_rows
        for name, column in zip(whole.column_names, whole.columns, strict=True):
            check_nulls(path, name, column)
            check_ranges(path, name, column)


def sha256_of(path):
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def test_manifest_and_footers_describe_the_files(imf):
    manifest = json.loads((imf / "manifest.json").read_text())
    assert manifest["format_version"] == 1
    assert manifest["settings"]["stages"]["forecast"]["samples"] == 10000

    for source in manifest["inputs"]:
        assert sha256_of(source["path"]) == source["sha256"]
    for output in manifest["outputs"]:
        path = imf / output["path"]
        assert sha256_of(path) == output["sha256"]
        if "table" in output:
            footer = pq.read_metadata(path)
            assert footer.num_rows == output["rows"]
            assert footer.metadata[b"tradeurn.format_version"] == b"1"


def units_of(path):
    return json.loads(pq.read_metadata(path).metadata[b"tradeurn.units"])


def test_footers_give_the_unit_of_every_measure(imf):
    assert units_of(imf / "tables/flows.parquet") == {"value": "millions of US dollars"}
    for path in (imf / "tables").iterdir():
        measures = {field.name for field in pq.read_schema(path) if pa.types.is_floating(field.type)}
        assert measures <= units_of(path).keys(), path.name


@pytest.mark.parametrize(("measure", "unit"), [("euros", "millions of euros"), ("tonnes", "tonnes")])
def test_footers_follow_the_measure(program, tmp_path, measure, unit):
    rows = ["2000,USA,CAN,5", "2000,USA,MEX,2", "2000,CAN,USA,4", "2001,USA,CAN,3", "2001,USA,MEX,6", "2001,CAN,USA,1"]
    (tmp_path / "a.csv").write_text("\n".join(["year,exporter,importer,value", *rows, ""]))
    ingest = f"stages.ingest={{measure: {measure}, settle_seconds: 0}}"
    for stages in ["ingest", "facts,estimate"]:  # the second run takes the flows from the cache
        command = [program, "-q", "--input", "a.csv", "--set", ingest, "--stages", stages]
        subprocess.run(command, cwd=tmp_path, check=True)

    units = {path.stem: units_of(path) for path in (tmp_path / "out/latest/tables").iterdir()}
    assert units["flows"] == {"value": unit}
    assert units["country_facts"]["out_strength"] == unit
    assert units["posterior"]["variance"] == f"{unit}, squared"
    assert "dollars" not in json.dumps(units)


VALUES = [1.5, 2.25]


def two_flows(value_type="double"):
    return duckdb.sql(f"""
        select
            2020::smallint as year,
            'USA' as exporter,
            unnest(['CAN', 'MEX']) as importer,
            unnest({VALUES})::{value_type} as value
    """)


def write_with_duckdb(path, value_type="double", compression="zstd"):
    two_flows(value_type).write_parquet(str(path), compression=compression)


def write_with_pyarrow(path, **options):
    pq.write_table(two_flows().to_arrow_table(), path, **options)


def write_with_a_dictionary(path):
    flows = two_flows().to_arrow_table()
    place = flows.column_names.index("importer")
    pq.write_table(flows.set_column(place, "importer", flows["importer"].dictionary_encode()), path)


def write_feather(path, compression):
    two_flows().to_arrow_table().to_pandas().to_feather(path, compression=compression)


def write_workbook(path):
    two_flows().to_arrow_table().to_pandas().to_excel(path)


def ingest(program, path):
    command = [program, "--input", path, "--stages", "ingest", "--set", "stages.ingest.settle_seconds=0"]
    return subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=False)


# A name without an extension leaves the program only the content to go by.
@pytest.mark.parametrize(
    ("name", "write", "options"),
    [
        pytest.param("flows", write_with_duckdb, {}, id="duckdb"),
        pytest.param("flows", write_with_duckdb, {"value_type": "decimal(9, 3)"}, id="duckdb decimal"),
        pytest.param("flows", write_with_duckdb, {"compression": "brotli"}, id="duckdb brotli"),
        pytest.param("flows", write_with_pyarrow, {}, id="pyarrow"),
        pytest.param("flows", write_with_pyarrow, {"compression": "lz4"}, id="pyarrow lz4"),
        pytest.param(
            "flows", write_with_pyarrow, {"use_byte_stream_split": ["value"], "use_dictionary": False}, id="split"
        ),
        pytest.param("flows", write_with_a_dictionary, {}, id="pyarrow dictionary"),
        pytest.param("flows", write_feather, {"compression": "lz4"}, id="feather"),
        pytest.param("flows", write_feather, {"compression": "zstd"}, id="feather zstd"),
        pytest.param("flows.xlsx", write_workbook, {}, id="openpyxl"),
    ],
)
def test_files_of_other_writers_are_read(program, tmp_path, name, write, options):
    write(tmp_path / name, **options)
    result = ingest(program, tmp_path / name)
    assert result.returncode == 0, result.stderr
    flows = pq.read_table(tmp_path / "out/latest/tables/flows.parquet")
    assert flows["value"].to_pylist() == VALUES
