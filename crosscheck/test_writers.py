"""What pandas, pyarrow, fastparquet, polars and DuckDB write is read as it was written."""

import decimal
import shutil
import subprocess

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.dataset
import pyarrow.parquet as pq
import pytest

KEYS = ["year", "exporter", "importer"]
CODES = ["ARG", "AUS", "BRA", "CAN", "CHL", "EGY", "FJI", "GHA", "JPN", "KEN", "MEX", "NAM", "NOR", "NZL", "PER", "TON"]


@pytest.fixture(scope="module")
def trade():
    """Invented flows, with some gaps. There are enough for several pages, row groups and blocks of deltas."""
    rows = [(year, a, b) for year in range(1968, 1974) for a in CODES for b in CODES if a != b]
    frame = pd.DataFrame(rows, columns=KEYS)
    random = np.random.default_rng(1)
    frame["value"] = random.integers(1, 10**6, len(frame)) / 100
    frame.loc[random.random(len(frame)) < 0.05, "value"] = np.nan
    return frame


def run(program, folder, source):
    command = [program, "--input", source, "--stages", "ingest", "--set", "stages.ingest.settle_seconds=0"]
    return subprocess.run([*command, "--set", "stages.ingest.mirror=none"], cwd=folder, capture_output=True, text=True)


def as_rows(frame):
    return sorted(frame[[*KEYS, "value"]].dropna().itertuples(index=False, name=None))


def expect(program, folder, source, written):
    result = run(program, folder, source)
    assert result.returncode == 0, result.stderr
    read = pd.read_parquet(folder / "out/latest/tables/flows.parquet")
    assert as_rows(read) == as_rows(written)


def arrow(frame, **types):
    table = pa.Table.from_pandas(frame, preserve_index=False).replace_schema_metadata()
    return table.cast(pa.schema([(field.name, types.get(field.name, field.type)) for field in table.schema]))


def stream(table, path, **options):
    with pa.ipc.new_stream(path, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(table, max_chunksize=700)


def copy(frame, path, options, columns="*"):
    duckdb.from_df(frame).query("frame", f"COPY (SELECT {columns} FROM frame) TO '{path}' ({options})")


def dated(frame, zone=None):
    return frame.assign(year=pd.to_datetime(frame.year.astype(str)).dt.tz_localize(zone))


def periods(frame):
    return frame.assign(year=dated(frame).year.dt.to_period("Y"))


def decimals(frame):
    return frame.assign(value=[None if np.isnan(x) else decimal.Decimal(f"{x:.2f}") for x in frame.value])


def categories_by_year(frame, path):
    groups = [arrow(rows.sample(frac=1, random_state=year)) for year, rows in frame.groupby("year")]
    groups = [group.set_column(1, "exporter", group["exporter"].dictionary_encode()) for group in groups]
    with pq.ParquetWriter(path, groups[0].schema) as writer:
        for group in groups:
            writer.write_table(group)


def nested(frame):
    return frame.assign(tags=[["a", "b"]] * len(frame), origin=[{"page": 1}] * len(frame))[["tags", "origin", *frame]]


SMALL_PAGES = {"data_page_size": 300, "write_batch_size": 100, "row_group_size": 1500}
DELTAS = {"year": "DELTA_BINARY_PACKED", "exporter": "DELTA_BYTE_ARRAY", "importer": "DELTA_LENGTH_BYTE_ARRAY"}
SPLIT = {"year": "BYTE_STREAM_SPLIT", "value": "BYTE_STREAM_SPLIT"}

WRITERS = {
    "pandas": lambda f, p: f.to_parquet(p),
    "pandas shuffled": lambda f, p: f.sample(frac=1, random_state=1).to_parquet(p),
    "pandas multi-index": lambda f, p: f.set_index(KEYS).to_parquet(p),
    "pandas nullable": lambda f, p: f.astype({"year": "UInt16", "value": "Float64"}).to_parquet(p),
    "pandas float32": lambda f, p: f.astype({"year": "float16", "value": "float32"}).to_parquet(p),
    "pandas categories": lambda f, p: f.astype(dict.fromkeys(KEYS, "category")).to_parquet(p, row_group_size=500),
    "pandas dates": lambda f, p: dated(f).to_parquet(p),
    "pandas zone": lambda f, p: dated(f, "Pacific/Fiji").to_parquet(p),
    "pandas periods": lambda f, p: periods(f).to_parquet(p),
    "pandas decimals": lambda f, p: decimals(f).to_parquet(p),
    "pandas nested": lambda f, p: nested(f).to_parquet(p),
    "pandas partitions": lambda f, p: f.to_parquet(p, partition_cols=["year", "exporter"]),
    "pandas feather": lambda f, p: f.to_feather(p),
    "pandas feather periods": lambda f, p: periods(nested(f)).set_index("year").to_feather(p, compression="zstd"),
    "pandas feather zone": lambda f, p: dated(f, "+12:00").to_feather(p, compression="uncompressed"),
    "fastparquet": lambda f, p: f.to_parquet(p, engine="fastparquet"),
    "fastparquet shuffled": lambda f, p: f.sample(frac=1, random_state=1).to_parquet(p, engine="fastparquet"),
    "fastparquet lz4": lambda f, p: f.to_parquet(p, engine="fastparquet", compression="LZ4"),
    "fastparquet zone": lambda f, p: dated(f, "Asia/Tokyo").to_parquet(p, engine="fastparquet"),
    "fastparquet categories": lambda f, p: f.astype({"exporter": "category"}).to_parquet(p, engine="fastparquet"),
    "fastparquet partitions": lambda f, p: f.to_parquet(p, engine="fastparquet", partition_cols=["year"]),
    "pyarrow deltas": lambda f, p: f.to_parquet(p, use_dictionary=False, column_encoding=DELTAS, **SMALL_PAGES),
    "pyarrow split": lambda f, p: f.to_parquet(p, use_dictionary=False, column_encoding=SPLIT, **SMALL_PAGES),
    "pyarrow full dictionary": lambda f, p: f.to_parquet(p, dictionary_pagesize_limit=500, **SMALL_PAGES),
    "pyarrow categories by year": categories_by_year,
    "pyarrow as spark": lambda f, p: dated(f).to_parquet(p, flavor="spark", write_page_checksum=True),
    "pyarrow version 1": lambda f, p: f.to_parquet(p, version="1.0"),
    "pyarrow year folders": lambda f, p: pyarrow.dataset.write_dataset(
        arrow(f), p, format="parquet", partitioning=["year"]
    ),
    "pyarrow stream": lambda f, p: stream(arrow(f, exporter=pa.string_view(), importer=pa.large_binary()), p),
    "pyarrow stream lz4": lambda f, p: stream(arrow(decimals(f), value=pa.decimal256(50, 9)), p, compression="lz4"),
    "polars partitions": lambda f, p: pl.from_pandas(f).write_parquet(p, partition_by=["exporter", "year"]),
    "polars categories": lambda f, p: pl.from_pandas(f).cast({"exporter": pl.Categorical}).write_parquet(p),
    "polars zone": lambda f, p: pl.from_pandas(dated(f, "Pacific/Fiji")).write_parquet(p),
    "polars nested": lambda f, p: pl.from_pandas(nested(f)).write_parquet(p),
    "polars ipc enum": lambda f, p: pl.from_pandas(f).cast({"exporter": pl.Enum(CODES)}).write_ipc(p),
    "duckdb version 2": lambda f, p: copy(f, p, "FORMAT parquet, PARQUET_VERSION v2"),
    "duckdb deltas": lambda f, p: copy(f, p, "FORMAT parquet, PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 0"),
    "duckdb types": lambda f, p: copy(
        f, p, "FORMAT parquet", "make_date(year, 1, 1) AS year, exporter, importer, value::DECIMAL(18, 3) AS value"
    ),
    "duckdb zone": lambda f, p: copy(dated(f, "Asia/Tokyo"), p, "FORMAT parquet"),
    "duckdb partitions": lambda f, p: copy(f, p, "FORMAT parquet, PARTITION_BY (year, importer)"),
    "duckdb partitions kept": lambda f, p: copy(f, p, "FORMAT parquet, PARTITION_BY (year), WRITE_PARTITION_COLUMNS"),
    "duckdb csv partitions": lambda f, p: copy(f, p, "FORMAT csv, PARTITION_BY (year, exporter)"),
}
for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
    name = codec.replace("none", "uncompressed")
    WRITERS |= {
        f"pyarrow {codec}": lambda f, p, c=codec: f.to_parquet(p, compression=c, **SMALL_PAGES),
        f"pyarrow v2 {codec}": lambda f, p, c=codec: f.to_parquet(p, compression=c, data_page_version="2.0"),
        f"polars {codec}": lambda f, p, c=name: pl.from_pandas(f).write_parquet(p, compression=c),
        f"duckdb {codec}": lambda f, p, c=name: copy(f, p, f"FORMAT parquet, COMPRESSION {c}"),
    }
for codec in ["uncompressed", "lz4", "zstd"]:
    WRITERS |= {
        f"polars ipc {codec}": lambda f, p, c=codec: pl.from_pandas(f).write_ipc(p, compression=c),
        f"polars stream {codec}": lambda f, p, c=codec: pl.from_pandas(f).write_ipc_stream(p, compression=c),
    }


@pytest.mark.parametrize("writer", WRITERS)
def test_a_table_is_read_as_it_was_written(program, tmp_path, trade, writer):
    WRITERS[writer](trade, str(tmp_path / "trade"))
    expect(program, tmp_path, "trade", trade)


def test_partitions_are_read_however_they_are_named(program, tmp_path, trade):
    copy(trade, tmp_path / "trade", "FORMAT parquet, PARTITION_BY (year)")
    shutil.make_archive(tmp_path / "packed", "zip", tmp_path, "trade")
    for source in ["packed.zip", "trade/*", "trade/*/*.parquet"]:
        expect(program, tmp_path, source, trade)
    for source in ["trade/year=1970", "trade/year=1970/data_0.parquet"]:
        expect(program, tmp_path, source, trade.query("year == 1970"))


def test_a_renamed_partition_is_not_taken_from_the_cache(program, tmp_path, trade):
    one_year = trade.query("year == 1970")
    copy(one_year, tmp_path / "trade", "FORMAT parquet, PARTITION_BY (year)")
    expect(program, tmp_path, "trade/*/*", one_year)
    (tmp_path / "trade/year=1970").rename(tmp_path / "trade/year=1971")
    expect(program, tmp_path, "trade/*/*", one_year.assign(year=1971))


def test_a_matrix_keeps_its_index_as_the_first_column(program, tmp_path, trade):
    one_year = trade.query("year == 1970")
    one_year.pivot(index="exporter", columns="importer", values="value").to_parquet(tmp_path / "exports_1970.parquet")
    expect(program, tmp_path, "exports_1970.parquet", one_year)
