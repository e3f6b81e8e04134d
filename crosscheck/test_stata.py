"""Stata files that pandas writes, and one that Stata wrote, must give the flows that pandas reads from them."""

import subprocess

import numpy as np
import pandas as pd
import pytest

KEY = ["year", "exporter", "importer"]
# Their order makes `encode` give 4 and 8 to countries that ISO's 4 and 8 are not.
COUNTRIES = ["AUS", "CAN", "CHL", "FJI", "JPN", "KEN", "NZL", "PER", "TON"]


def ingest(program, path, *settings):
    command = [program, "--quiet", "--input", path, "--stages", "ingest", "--output", "out"]
    for setting in ("settle_seconds=0", "mirror=none", *settings):
        command += ["--set", f"stages.ingest.{setting}"]
    subprocess.run(command, cwd=path.parent, check=True)
    return pd.read_parquet(path.parent / "out/latest/tables/flows.parquet")


def by_key(table):
    return {(int(row.year), str(row.exporter), str(row.importer)): float(row.value) for row in table.itertuples()}


@pytest.fixture
def trade():
    rng = np.random.default_rng(1)
    table = pd.MultiIndex.from_product([[2019, 2020], COUNTRIES, COUNTRIES], names=KEY).to_frame(index=False)
    table = table.query("exporter != importer").reset_index(drop=True)
    table["value"] = rng.lognormal(2, 2, len(table))
    table.loc[rng.random(len(table)) < 0.1, "value"] = np.nan
    return table


@pytest.mark.parametrize("version", [114, 117, 118, 119])
@pytest.mark.parametrize(("order", "name"), [("little", "trade.dta"), ("big", "trade.dta.gz")])
def test_formats_labels_and_long_strings(program, trade, tmp_path, version, order, name):
    path = tmp_path / name
    trade.astype({"exporter": "category"}).to_stata(
        path,
        write_index=False,
        version=version,
        byteorder=order,
        convert_strl=["importer"] if version > 114 else None,
    )
    assert by_key(ingest(program, path)) == by_key(trade.dropna())


def test_floats_and_yearly_dates(program, trade, tmp_path):
    path = tmp_path / "trade.dta.zip"
    dated = trade.assign(year=pd.to_datetime(trade.year.astype(str)), value=trade.value.astype("float32"))
    dated.to_stata(path, write_index=False, convert_dates={"year": "ty"})

    got, want = by_key(ingest(program, path)), by_key(trade.dropna())
    assert got.keys() == want.keys()
    assert all(np.float32(got[key]) == np.float32(want[key]) for key in want)


def test_a_file_that_stata_wrote(program, real_data, tmp_path):
    path = tmp_path / "guide.dta"
    path.write_bytes((real_data.parent / "downloads/wto_guide_ch1.dta").read_bytes())
    want = pd.read_stata(path).query("exporter != importer and trade > 0")

    flows = ingest(program, path, "unit=millions").query("value > 0")
    np.testing.assert_array_equal(np.sort(flows.value), np.sort(want.trade))
