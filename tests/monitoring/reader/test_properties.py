"""However a table is written, it reads as its figures or stops. It never reads as others."""

import csv
import io
import json
from datetime import datetime, timedelta
from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.monitoring.reader.reading import LOST
from tests.monitoring.reader.files import only, reading

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=50)

DAYS = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%y", "%B %d, %Y"]


def spelt(cents, style):
    whole, part = divmod(cents, 100)
    text = f"{whole:,}" + (f".{part:02}" if part else "")
    marks = {"plain": ("", "."), "us": (",", "."), "de": (".", ","), "fr": (" ", ",")}[style]
    return text.translate({ord(","): marks[0], ord("."): marks[1]})


@st.composite
def logs(draw):
    """A file's bytes, its figures, and the true answers to what may be ambiguous in it."""
    step = draw(st.sampled_from([timedelta(days=1), timedelta(hours=1)]))
    first = datetime(2024, 1, 1) + timedelta(draw(st.integers(0, 700)))
    pair = st.tuples(st.integers(0, 10**8), st.none() | st.integers(0, 10**6))
    figures = [(1, 1), *draw(st.lists(pair, min_size=2, max_size=20))]
    starts = [first + step * n for n in range(len(figures))]
    days, style = draw(st.sampled_from(DAYS)), draw(st.sampled_from(["plain", "us", "de", "fr"]))
    pattern = days + ("" if step.days else " %H:%M")
    rows = [
        [start.strftime(pattern), *("" if c is None else spelt(c, style) for c in cents)]
        for start, cents in zip(starts, figures, strict=True)
    ]
    if draw(st.booleans()):
        rows.reverse()
    if draw(st.booleans()):
        sums = (sum(filter(None, column)) for column in zip(*figures, strict=True))
        rows.append(["Total", *(spelt(cents, style) for cents in sums)])
    rows.insert(0, ["Date", "Husk (t)", "Wärme (GJ)"])
    shape = draw(st.sampled_from(["down", "reversed", "across", "long"]))
    if shape == "reversed":
        rows = [row[::-1] for row in rows]
    elif shape == "across":
        rows = list(zip(*rows, strict=True))
    elif shape == "long":
        cells = [[row[0], rows[0][n], row[n]] for row in rows[1:] for n in (1, 2)]
        rows = [["Date", "Parameter", "Value"], *cells]
    rows.insert(draw(st.integers(0, len(rows))), [])
    output = io.StringIO()
    csv.writer(output, delimiter=draw(st.sampled_from(",;\t|"))).writerows(
        [["Example Mill"]] * draw(st.integers(0, 2)) + rows
    )
    data = output.getvalue().encode(draw(st.sampled_from(["utf-8-sig", "utf-16", "cp1252"])))
    answers = {"date-order": "mdy" if days.startswith("%m") else "dmy"}
    answers |= {"register:husk": "no", "register:wärme": "no"}
    expected = {
        name: [
            (start, row[n] / 100)
            for start, row in zip(starts, figures, strict=True)
            if row[n] is not None
        ]
        for n, name in enumerate(["Husk", "Wärme"])
    }
    return data, expected, answers


@seeded
@given(logs())
def test_an_untidy_file_reads_as_its_figures(log):
    data, expected, answers = log
    result = reading(data)
    if not result.ok:
        assert {question.key for question in result.questions} & set(answers), result.faults
        result = reading(data, answers)
    assert result.ok
    found = {q.name: q.readings.select("start", "value").rows() for q in result.quantities}
    assert found == expected


@seeded
@given(st.integers(0, 99_999), st.lists(st.integers(500, 1200), min_size=3, max_size=18))
def test_a_register_gives_back_its_amounts(opening, amounts):
    readings = [value % 100_000 for value in accumulate(amounts, initial=90_000 + opening // 10)]
    rows = "".join(f" / 2025-03-{10 + day},{value}" for day, value in enumerate(readings))
    quantity = only(f"Date,Meter reading (kWh){rows}")
    assert quantity.readings["value"].to_list() == pytest.approx(amounts)
    assert all(a[1] == b[0] for a, b in pairwise(quantity.readings.select("start", "end").rows()))


CELLS = [
    "",
    "",
    "Date",
    "Time",
    "Month",
    "Year",
    "Day",
    "To",
    "Unit",
    "Fuel",
    "Total",
    "Opening",
    "Husk (t)",
    "Meter reading (kWh)",
    "Closing",
    "t",
    "kWh",
    "Apr",
    "Apr-25",
    "Q1",
    "FY 2025-26",
    "2025-03-13",
    "2025-03-14",
    "01/02/2025",
    "31/02/2025",
    "2025-03-13 07:00",
    "07:00",
    "24:00",
    "1",
    "2",
    "30",
    "2025",
    "1,234",
    "1.5",
    "-",
    "NIL",
    "45730",
    "5 kg",
    "1e400",
    '"',
    "\0",
]


@settings(seeded, max_examples=100)
@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=5), max_size=7) | st.binary())
def test_nothing_makes_it_raise(rows):
    result = reading(rows if isinstance(rows, bytes) else "\n".join(map(";".join, rows)))
    json.dumps(result.summary(), allow_nan=False)
    assert LOST not in [fault.message for fault in result.faults]
    assert bool(result.quantities) or not result.ok
