"""From a file's bytes to its quantities. So far: UTF-8 CSV, one header row, year-first dates."""

import re
from collections.abc import Mapping

import polars as pl

from apps.methodologies.engine.units import unit

from .results import GAPS, READINGS, Fact, Fault, FileReading, Place, Quantity, Step

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_STEPS: dict[Step, str] = {"hour": "1h", "day": "1d", "month": "1mo"}


def read(data: bytes, name: str = "", answers: Mapping[str, str] | None = None) -> FileReading:
    """Read a data file. Whatever is wrong with it is in the result, and is never raised."""
    result = FileReading(sheets=[""], facts=[Fact("Separator", "comma")])
    try:
        table = pl.read_csv(data, infer_schema=False)
        starts = table.to_series().str.to_datetime(time_unit="us")
        hours = starts.diff().dt.total_hours().drop_nulls().sort()[0]
        step: Step = "hour" if hours < 24 else "day" if hours < 600 else "month"
        for column, heading in enumerate(table.columns[1:], 2):
            label, written = re.findall(r"(.*?)\s*(?:\((.*)\))?$", heading)[0]
            frame = table.select(
                start=starts,
                end=starts.dt.offset_by(_STEPS[step]),
                value=pl.nth(column - 1).cast(pl.Float64),
                sheet=0,
                row=pl.int_range(pl.len()) + 2,
                column=column,
            ).cast(READINGS)
            gaps = frame.filter(pl.col("value").is_null()).select(GAPS.names())
            known = str(unit(written)) if written else ""
            result.quantities.append(
                Quantity(label.lower(), label, known, written, 1, step, frame.drop_nulls(), gaps)
            )
    except (pl.exceptions.PolarsError, ValueError, IndexError) as error:
        result.faults.append(Fault(Place(), str(error), "Save it as a plain CSV file."))
    return result
