"""Writes the files in this folder, with invented values. It needs pandas, pyreadstat and R."""

import subprocess

import pandas as pd
import pyreadstat

STAMP = pd.Timestamp("2020-01-01").to_pydatetime()


def kinds() -> None:
    table = pd.DataFrame(
        {
            "name": ["Côte", "", "Côte"],
            "tiny": pd.array([100, None, -127], "Int8"),
            "small": pd.array([32740, None, -32767], "Int16"),
            "large": pd.array([2147483620, None, -2147483647], "Int32"),
            "single": pd.array([5.1, float("nan"), 123456792], "float32"),
            "amount": [0.1 + 0.2, None, -1e-7],
            "flow": pd.Categorical(["Export", None, "Impört"]),
        }
    )
    for version in (114, 117, 118, 119):
        for order in ("little", "big"):
            table.to_stata(
                f"pandas_{version}_{order}.dta",
                write_index=False,
                version=version,
                byteorder=order,
                time_stamp=STAMP,
                data_label="Trade in €" if version > 117 else "Trade",
                variable_labels={"amount": "Thousands"},
                convert_strl=["name"] if version > 114 else None,
            )


def labels() -> None:
    columns = {
        "encoded": ([1, 2, 4], {1: "Fiji", 2: "Tonga"}),
        "codes": ([242, 776, 4], {242: "Fiji", 776: "776. Tonga"}),
        "year": ([2019, 2020, 2021], {2019: "FY19", 2020: "FY20", 2021: "FY21"}),
        "year_encoded": ([1, 2, 3], {1: "2019", 2: "2020", 3: "2021"}),
        "value": ([0, 9999, 5], {0: "None", 9999: "Withheld", 7: "Other"}),
        "hs2": ([0, 27, 85], {0: "Total", 27: "Fuels", 85: "Machines"}),
        "product": ([1, 2, 3], {1: "03", 2: "27", 3: "85"}),
    }
    table = pd.DataFrame({name: values + values[-1:] for name, (values, _) in columns.items()})
    table.loc[3, "value"] = 6
    table.loc[4] = table.loc[3]
    table.loc[4, "value"] = 8
    table.astype("int16").to_stata(
        "labels.dta",
        write_index=False,
        time_stamp=STAMP,
        value_labels={name: words for name, (_, words) in columns.items()},
    )


def dates() -> None:
    moments = pd.to_datetime(["2020-08-15 12:30:00", "1959-12-30 00:00:00"])
    formats = {name: name for name in ("tc", "td", "tw", "tm", "tq", "th", "ty")}
    table = pd.DataFrame(dict.fromkeys(formats, moments))
    table.to_stata("dates.dta", write_index=False, time_stamp=STAMP, convert_dates=formats)


def others() -> None:
    table = pd.DataFrame({"name": ["Fiji", "Tonga", "Niue"], "value": [1.5, "a", "z"]})
    pyreadstat.write_dta(table, "readstat_113.dta", version=8, missing_user_values={"value": ["a", "z"]})
    script = """
    x <- data.frame(name = c("Fiji", "Tonga"), n = c(1L, NA), value = c(NA, 1.5), flow = factor(c("M", "X")))
    foreign::write.dta(x, "r_108.dta", version = 6); foreign::write.dta(x, "r_110.dta")"""
    subprocess.run(["Rscript", "-e", script], check=True)


kinds()
labels()
dates()
others()
