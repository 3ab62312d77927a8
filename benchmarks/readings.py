"""Ten years of hourly data in 12 columns: `pdd readings` against a bare Polars script."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HOURS = 87_600
HEADINGS = [
    f"{name} {n} ({unit})" for name, unit in (("Steam", "t"), ("Power", "kWh")) for n in range(1, 7)
]

# Written by another process, as a child's peak memory starts from its parent's.
WRITE = """
import sys, polars as pl
path, hours, european, *headings = sys.argv[1:]
hour = pl.int_range(int(hours))
table = pl.select(
    (pl.datetime(2000, 1, 1) + pl.duration(hours=hour)).alias("Time"),
    *((hour.hash(n) % 100_000 / 100).alias(heading) for n, heading in enumerate(headings)),
)
if european:
    style = {"separator": ";", "decimal_comma": True}
    table.write_csv(path, **style, datetime_format="%d.%m.%Y %H:%M", float_precision=2)
else:
    table.write_csv(path, datetime_format="%Y-%m-%d %H:%M", float_precision=2)
"""
BARE = """
import sys, polars as pl
style = {"separator": ";", "decimal_comma": True} if sys.argv[2] else {}
table = pl.read_csv(sys.argv[1], **style)
times = table["Time"].str.to_datetime("%d.%m.%Y %H:%M" if style else "%Y-%m-%d %H:%M")
print(list(table.drop("Time").sum().row(0)))
"""


class Run(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def run(*arguments: str) -> tuple[Run, bytes]:
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    cpu = usage.ru_utime + usage.ru_stime
    return Run(time.perf_counter() - began, cpu, usage.ru_maxrss / 1000), output


def compare(label: str, path: Path, hours: int, european: str, repeats: int) -> Run:
    run("-c", WRITE, str(path), str(hours), european, *HEADINGS)
    ours, bare = [], []
    for _ in range(repeats + 1):  # taking turns, and the first round only warms up
        measured, answer = run("-m", "config.cli", "readings", str(path), "--json")
        ours.append(measured)
        measured, sums = run("-c", BARE, str(path), european)
        bare.append(measured)
    for column, total in zip(json.loads(answer)["columns"], json.loads(sums), strict=True):
        assert column["count"] == hours
        assert abs(column["total"] / total - 1) < 1e-9
    our, its = (Run(*map(statistics.median, zip(*runs[1:], strict=True))) for runs in (ours, bare))
    print(
        f"{label}: {our.wall:.2f} s against {its.wall:.2f} s ({our.wall / its.wall:.1f} times); "
        f"CPU {our.cpu:.2f} s against {its.cpu:.2f} s ({our.cpu / its.cpu:.1f} times); "
        f"{our.megabytes:.0f} MB"
    )
    return our


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hourly.csv"
        ten = compare("Ten years", path, HOURS, "", 7)
        compare("Ten years, decimal commas and day first", path, HOURS, "yes", 7)
        hundred = compare("A hundred years", path, 10 * HOURS, "", 3)
    print(
        f"Ten times the data: {hundred.wall / ten.wall:.1f} times the time, "
        f"{hundred.cpu / ten.cpu:.1f} times the CPU, "
        f"{hundred.megabytes / ten.megabytes:.1f} times the memory"
    )


if __name__ == "__main__":
    main()
