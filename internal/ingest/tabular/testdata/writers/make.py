"""Writes the files in this folder. Every value is invented."""

import datetime as dt
import glob
import shutil
import tempfile
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

# Row i of 300, in every encoding and compression.
rows = pa.table(
    {
        "year": pa.array([1900 + i * 7 % 120 for i in range(300)], pa.int32()),
        "big": [(-1) ** i * (2**63 - 1 - i) if i < 3 else i * i for i in range(300)],
        "code": [None if i % 7 == 3 else f"code {i // 3}" for i in range(300)],
        "value": [None if i % 5 == 4 else i / 4 for i in range(300)],
    }
)
small = {"store_schema": False, "write_statistics": False, "use_dictionary": False}
deltas = {"year": "DELTA_BINARY_PACKED", "big": "DELTA_BINARY_PACKED", "code": "DELTA_BYTE_ARRAY"}
split = dict.fromkeys(["year", "big", "value"], "BYTE_STREAM_SPLIT")
pq.write_table(rows, "rows_deltas.parquet", column_encoding=deltas, compression="none", **small)
pq.write_table(rows, "rows_split.parquet", column_encoding=split, compression="gzip", data_page_version="2.0", **small)
pq.write_table(rows, "rows_checksums.parquet", compression="brotli", write_page_checksum=True, **small)
duckdb.sql("COPY rows TO 'rows_duckdb_v2.parquet' (PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 0, COMPRESSION zstd)")
pl.from_arrow(rows).write_parquet("rows_polars.parquet", compression="lz4", row_group_size=200)
pl.from_arrow(rows).write_ipc("rows_polars.arrow", compression="lz4")
pl.from_arrow(rows).write_ipc_stream("rows_polars.arrows", compression="zstd")

# A column of each type that needs care.
types = pa.table(
    {
        "list": [[1], []],
        "single": pa.array([5.1, np.nan], pa.float32()),
        "half": np.array([5.1, 2021], np.float16),
        "double": [10121000.0, 1e-9],
        "unsigned": pa.array([2**64 - 1, None], pa.uint64()),
        "unsigned32": pa.array([2**32 - 1, 0], pa.uint32()),
        "decimal": pa.array([Decimal("2020"), Decimal("-0.07")], pa.decimal256(50, 3)),
        "date": [dt.date(1965, 1, 1), None],
        "zoned": pa.array(pd.to_datetime(["1965-01-01 00:00", "2020-06-30 12:30"]).tz_localize("Pacific/Fiji")),
        "binary": pa.array([b"FJI", None], pa.large_binary()),
        "category": pa.array(["FJI", "TON"]).dictionary_encode(),
        "flag": [True, False],
        "nothing": [None, None],
    }
)
pq.write_table(types, "types.parquet", row_group_size=1, write_statistics=False)
with pa.ipc.new_file("types.arrow", types.schema) as writer:
    writer.write_table(types)

# What only pandas's description explains.
periods = {unit: pd.PeriodIndex(["1969-12-31", None], freq=unit) for unit in ["Y", "Q", "M", "D", "W"]}
pd.DataFrame(periods, index=["FJI", "TON"]).to_parquet("periods.parquet", write_statistics=False)
by_year = pa.table(pd.DataFrame({"value": [5, 6, 7]}, index=pd.RangeIndex(2020, 2025, 2, name="year")))
pq.write_table(by_year, "range.parquet", row_group_size=2, store_schema=True)
pq.write_table(by_year.slice(1), "range_sliced.parquet")
with pa.ipc.new_stream("range.arrows", by_year.schema) as writer:
    writer.write_table(by_year, max_chunksize=2)
new_year = pd.DataFrame({"time": [pd.Timestamp("2020-01-01", tz="Asia/Tokyo")]})
new_year.to_parquet("fastparquet.parquet", engine="fastparquet", compression="LZ4")

# Midnight on 1 January in Berlin and Delhi, the end of the year in UTC, and midnight on 31 December in New York.
times = [f"2019-12-31 {time}" for time in ["23:00:00", "18:30:00", "23:59:59", "05:00:00"]]
both = "SELECT (t || '+00')::TIMESTAMPTZ AS instant, t::TIMESTAMP AS clock"
duckdb.sql(f"COPY ({both} FROM unnest({times}) times(t)) TO 'new_years.parquet'")

spark = SparkSession.builder.master("local[1]").config("spark.sql.session.timeZone", "UTC").getOrCreate()
with tempfile.TemporaryDirectory() as folder:
    spark.sql(
        "SELECT time, text, CAST(number AS DECIMAL(38, 10)) AS decimal FROM VALUES "
        "(TIMESTAMP '1965-01-01', 'FJI', -1234.5), (TIMESTAMP '2020-06-30 12:30:00', NULL, 0.07) t(time, text, number)"
    ).coalesce(1).write.mode("overwrite").parquet(folder, compression="lz4")
    shutil.copy(glob.glob(f"{folder}/part-*")[0], "spark.parquet")
