"""The rules. Each takes a `Case` and yields `Suspicion`s. Of two that mend one cell, or that give
the same tonnes for cells that they share, the earlier is kept."""

from . import factors, integrity, ranges, runs, shares, signs, sums, twins, units, unused

RULES = (
    integrity.errors,
    integrity.text_numbers,
    runs.odd_cells,
    runs.typed_totals,
    runs.stray_references,
    sums.short_sums,
    sums.double_counts,
    signs.wrong_signs,
    signs.wrong_extremes,
    factors.margins,
    twins.two_values,
    twins.typed_into_formulas,
    ranges.out_of_range,
    units.wrong_units,
    factors.potentials,
    factors.default_methane,
    factors.one_way_hauls,
    unused.passed_over,
    shares.left_out,
    unused.emissions_left_out,
    unused.energy_left_out,
    units.wrong_kinds,
    ranges.energy_balance,
    integrity.rounding,
    integrity.stale_results,
    integrity.out_of_sight,
    unused.idle_inputs,
)
