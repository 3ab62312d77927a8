import csv
from collections import Counter

import pytest

from apps.methodologies.engine.defaults import shipped_tables
from apps.methodologies.engine.units import unit
from tests.support import shared_file


def reference(name):
    with shared_file(f"data/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_every_row_has_a_unit_a_source_and_a_key_of_its_own():
    rows = shipped_tables().rows
    assert all(row.source and row.unit and unit(row.unit) for row in rows)
    assert max(Counter((row.table, row.key, row.valid_from) for row in rows).values()) == 1


@pytest.mark.parametrize(
    ("table", "name", "columns", "scale"),
    [
        ("ipcc-ncv", "ipcc2006-table1-2-ncv", ("ncv_tj_per_gg", "ncv_lower", "ncv_upper"), 1),
        ("ipcc-co2", "ipcc2006-table1-4-co2", ("ef_kg_co2_per_tj", "ef_lower", "ef_upper"), 1000),
    ],
)
def test_the_ipcc_fuels_match_the_reference_copy(table, name, columns, scale):
    listed = [line for line in reference(name) if line[columns[0]]]
    expected = {line["fuel"]: [float(line[c]) / scale for c in columns] for line in listed}
    rows = shipped_tables().table(table)
    assert {row.label: [row.value, row.lower, row.upper] for row in rows} == expected


@pytest.mark.parametrize("gas", ["ch4", "n2o"])
def test_the_warming_potentials_match_the_reference_copy(gas):
    expected = [(line["reductions_from"], float(line[gas])) for line in reference("gwp-by-period")]
    later = ("verra", "gold-standard")  # the copy does not have them
    rows = [row for row in shipped_tables().table(f"gwp-{gas}") if row.key not in later]
    assert sorted((str(row.valid_from or ""), row.value) for row in rows) == sorted(expected)
