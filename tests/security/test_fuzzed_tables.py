"""A garbled table of readings or of claimed figures is read rightly, or is not read silently."""

import json
import math
from contextlib import suppress

import pytest

from apps.methodologies.checking import check, read_claim
from apps.methodologies.engine import InputError
from apps.monitoring.reader import read
from apps.monitoring.reader.reading import LOST
from apps.reviews.claims.files import sheets_of
from tests.security.fuzzing import garbled, noting, rounds
from tests.support import example

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun")
LOGS = {
    "daily": [["Date", "Husk (t)", "Power (kWh)"]]
    + [[f"{day}/03/2025", f"{day}.5", f"{900 + 7 * day}"] for day in range(11, 19)]
    + [["Total", "120", "8012"]],
    "hourly": [["Log of March 2025"], ["Date", "Time", "Steam"], ["", "", "t/h"]]
    + [["" if hour else "2025-03-01", f"{hour:02}:00", f"{20 + hour}"] for hour in range(9)],
    "register": [["Date", "Export meter reading (kWh)"]]
    + [[f"2025-06-0{day}", f"{(990_000 + 2400 * day) % 10**6}"] for day in range(1, 9)],
    "across": [["Fuel in 2025"], ["Item", "Unit", *MONTHS]]
    + [[fuel, "MT", *(f"{len(fuel) * 10 + n}" for n in range(6))] for fuel in ("Husk", "Lignite")],
    "days by months": [["Husk (t), 2025"], ["Day", *MONTHS[:3]]]
    + [[f"{day}", *(f"{50 + day + n}" for n in range(3))] for day in range(1, 29)],
    "ranges": [["From", "To", "Import (MWh)"]]
    + [[f"2025-0{n}-16", f"2025-0{n + 1}-15", f"{300 + n}"] for n in range(1, 7)],
}


def garbled_rows(rows, chance):
    rows = [list(row) for row in rows]
    for _ in range(chance.randint(1, 3)):
        at, kind = chance.randrange(len(rows)), chance.randrange(8)
        if kind == 0:
            rows.insert(at, list(chance.choice(rows)))
        elif kind == 1:
            rows[at] = rows[at][1:] or [""]
        else:
            cell = chance.randrange(len(rows[at]))
            rows[at][cell] = garbled(rows[at][cell], chance)
    return rows


def as_file(rows, chance):
    separator = chance.choice(",;\t")
    return "\n".join(map(separator.join, rows)).encode(chance.choice(["utf-8", "utf-16"]))


@pytest.mark.parametrize("layout", LOGS)
def test_garbled_readings(layout):
    for chance in rounds(8, layout):
        rows, answers = garbled_rows(LOGS[layout], chance), {}
        data = as_file(rows, chance)
        with noting(chance.name, rows, answers):
            for _ in range(3):
                reading = read(data, "log.csv", answers)
                json.dumps(reading.summary(), allow_nan=False)
                assert all(f.remedy and f.message != LOST for f in reading.faults)
                if not (asked := [question for question in reading.questions if question.options]):
                    break
                answers |= {q.key: chance.choice(q.options).value for q in asked}
            for quantity in reading.quantities if reading.ok else ():
                assert math.isfinite(quantity.total)
                assert (quantity.readings["start"] < quantity.readings["end"]).all()


def test_garbled_claimed_figures():
    result = example("am0036-new-boiler").calculate()
    columns = ("baseline", "project", "reductions", "credits")
    table = [["Year", *columns]]
    table += [[y["label"], *(f"{y[c]:.0f}" for c in columns)] for y in result.summary()["years"]]
    for chance in rounds(25, "claimed"):
        rows = garbled_rows(table, chance)
        with noting(chance.name, rows), suppress(InputError):
            claim = read_claim(result, sheets_of(as_file(rows, chance)))
            assert all(math.isfinite(figure.claimed) for figure in claim.figures)
            verdict = check(result, claim)
            assert all(math.isfinite(cause.effect) for cause in verdict.causes)
