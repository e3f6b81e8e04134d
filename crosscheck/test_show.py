"""What `tradeurn show` prints, against pyarrow's reading of the same files."""

import io
import re
import subprocess

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest
from pyarrow import csv

FORMULA = re.compile(r"""(^|[;\t\r\n])([ "]*)([=+@-])""")


def shown(program, schema, *arguments):
    text = subprocess.check_output([program, "show", *arguments, "--csv"])
    options = csv.ConvertOptions(
        column_types=schema, null_values=[""], strings_can_be_null=True, quoted_strings_can_be_null=False
    )
    return csv.read_csv(io.BytesIO(text), convert_options=options)


def assert_same(got, stored):
    """To the last bit, apart from the apostrophe that keeps a label from being a formula."""
    assert got.column_names == stored.column_names
    for name in stored.column_names:
        want = stored[name]
        if want.type == pa.string():
            labels = pc.unique(want)
            escaped = pa.array([x and FORMULA.sub(r"\1\2'\3", x) for x in labels.to_pylist()], pa.string())
            want = pc.take(escaped, pc.index_in(want, labels))
        assert got[name].equals(want), name


@pytest.mark.parametrize("run", ["imf", "demo"])
def test_every_table_is_listed_and_printed_whole(program, run, request):
    folder = request.getfixturevalue(run)
    listed = shown(program, {}, "-o", folder).to_pydict()
    assert listed["table"] == sorted(path.stem for path in folder.glob("tables/*.parquet"))
    assert "flows" in listed["table"]
    for name, rows in zip(listed["table"], listed["rows"], strict=True):
        stored = pq.read_table(folder / f"tables/{name}.parquet")
        assert rows == stored.num_rows
        assert_same(shown(program, stored.schema, name, "-o", folder), stored)


def test_filters_and_sorting(program, imf):
    flows = pq.read_table(imf / "tables/flows.parquet")
    field = pc.field
    kept = field("exporter").isin(["DEU", "NAM"]) & (field("importer") != "USA")
    kept &= (field("year") >= 2000) & (field("value") < 50.5)
    want = flows.filter(kept).sort_by([("importer", "ascending"), ("value", "descending")])
    assert want.num_rows > 1000
    filters = ["exporter=germany,NA", "importer!=United States", "year>=2000", "value<50.5"]
    assert_same(shown(program, flows.schema, "flows", *filters, "--sort", "importer,-value", "-o", imf), want)


def test_a_table_that_pyarrow_saved(program, tmp_path):
    stored = pa.table({"year": [2020, None, -3], "label": ["-1+1", "", None], "x": [-0.1, None, 1e300]})
    pq.write_table(stored, tmp_path / "mine.parquet", compression="zstd", row_group_size=2)
    assert_same(shown(program, stored.schema, tmp_path / "mine.parquet"), stored)
