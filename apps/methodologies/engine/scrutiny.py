"""Findings that any project can earn, whatever its methodology."""

from __future__ import annotations

from collections.abc import Iterator

from .bounds import slip_in_words, units_that_fit
from .declarations import DateParameter, Parameter, Table
from .defaults import DefaultTables
from .evaluation import Need
from .findings import Finding, Severity
from .inputs import Entry
from .numbers import format_date, format_number
from .periods import Period, add_years
from .quantities import Input
from .results import Result
from .units import pretty

MOST_LISTED = 8
_SLIP = 3  # nearer to its range than this, a figure is merely unusual


def general_findings(result: Result, tables: DefaultTables) -> Iterator[Finding]:
    yield from _crediting_period(result)
    monitored = result.inputs.monitored
    past = set(monitored.earlier if monitored else ())
    for need in result.needs.values():
        yield from _about_input(result, need, past)
    yield from _assumed(result)
    yield from _unconfirmed(result)
    yield from _frozen_rows(result, tables)
    yield from _unsourced(result)
    if result.inputs.monitored is None:
        yield from _unused(result)
    yield from _of_scheme(result)


def _entries(result: Result, need: Need) -> list[Entry]:
    """The input as registered or, if it is monitored, as stated for the period's vintages."""
    monitored, declaration = result.inputs.monitored, need.declaration
    if monitored and isinstance(declaration, Parameter) and declaration.monitoring:
        places = [(need.address, year.period.id) for year in result.years]
        return [monitored.entries.get(place, Entry()) for place in places]
    return [result.inputs.entries.get(need.address, Entry())]


def _listed(names: list[str]) -> str:
    more = f"; and {len(names) - MOST_LISTED} more" if len(names) > MOST_LISTED else ""
    return "; ".join(names[:MOST_LISTED]) + more


def _crediting_period(result: Result) -> Iterator[Finding]:
    period, scheme = result.inputs.crediting_period, result.inputs.scheme
    longest = scheme.longest_period.get(period.type)
    if longest and period.end >= add_years(period.start, longest):
        doubt = "" if scheme.limits_confirmed else " (the limit is unconfirmed)"
        message = f"A {period.type} crediting period may last at most {longest} years{doubt}."
        message = f"{message} {scheme.period_rule}".strip()
        yield Finding("crediting-period-too-long", Severity.ERROR, message, scheme.name)
    if result.crediting_ends and result.crediting_ends <= result.years[-1].period.end:
        message = (
            f"The equipment’s lifetime ends on {format_date(result.crediting_ends)}. "
            "Nothing is credited from that day on."
        )
        cite = result.methodology.lifetime_cite or result.methodology.source
        yield Finding("lifetime-ends", Severity.WARNING, message, str(cite))


def _of_scheme(result: Result) -> Iterator[Finding]:
    scheme, methodology = result.inputs.scheme, result.methodology
    yield from scheme.notices(result) if scheme.notices else ()
    if result.inputs.monitored or methodology.id in scheme.own_methodologies:
        return
    if scheme.acceptance or methodology.default_scheme:
        why = scheme.acceptance or "It was written for another scheme."
        message = f"The scheme may not accept {methodology}. {why} Ask before relying on it."
        yield Finding("methodology-not-accepted", Severity.WARNING, message, scheme.name)


def _about_input(result: Result, need: Need, past: set[Period]) -> Iterator[Finding]:
    declaration = need.declaration

    def finding(code: str, severity: Severity, text: str, node: Input | None = None) -> Finding:
        message = f"{need.label.rstrip('.?')}: {text}"
        reference = str(result.methodology.cite(declaration.cite))
        return Finding(code, severity, message, reference, node=node, address=need.address)

    if need.gaps:
        yield finding("not-justified", Severity.WARNING, " ".join(need.gaps))
    if isinstance(declaration, Parameter | DateParameter) and declaration.result_of:
        entry = _entries(result, need)[-1]
        tool = result.methodology.tool_names.get(declaration.result_of, declaration.result_of)
        if not entry.is_empty:
            text = (
                f"worked out elsewhere, not by {tool.code} here. Source: {entry.source or 'none'}"
            )
            yield finding("worked-out-elsewhere", Severity.INFO, text.rstrip(".") + ".")
    for code, expected, limits, leaves in _out_of_range(need, past):
        first, (low, high) = leaves[0], limits
        strays = (x for leaf in leaves for x in _outside(leaf, low, high))
        values = ", ".join(list(dict.fromkeys(map(format_number, strays)))[:MOST_LISTED])
        span = f"{format_number(low)} to {format_number(high)}"
        text = f"{values} {pretty(first.unit)} is outside {expected} ({span}). "
        origin = first.origin
        assert origin is not None
        units = units_that_fit(origin.stated, origin.stated_unit, first.unit, low, high)
        if units and not low / _SLIP < first.value < high * _SLIP:
            need.likelier_units = units
            yield finding(code, Severity.WARNING, text + slip_in_words(units), first)
        else:
            yield finding(code, Severity.WARNING, text + "Check value and unit.", first)


def _outside(leaf: Input, low: float, high: float) -> list[float]:
    """A series may hold zeros, for the hours in which nothing ran."""
    slack = 1e-9 * abs(high)
    values = [leaf.value] if leaf.series is None else filter(None, leaf.series)
    return [value for value in values if value < low - slack or value > high + slack]


def _out_of_range(
    need: Need, past: set[Period]
) -> Iterator[tuple[str, str, tuple[float, float], list[Input]]]:
    """Entered values outside their default's limits or, failing those, the usual range."""
    parameter = need.declaration
    if not isinstance(parameter, Parameter):
        return
    default = next(iter(need.defaults.values()), None)
    origin = default.origin if default is not None else None
    typical = (parameter.typical or {}).get(str(need.unit))
    if origin and origin.row and origin.row.lower is not None and origin.row.upper is not None:
        low, high = origin.row.lower * origin.factor, origin.row.upper * origin.factor
        code, what = "outside-default-range", f"the range for {origin.row.label} in {origin.source}"
    elif typical:
        (low, high), code, what = typical, "unusual-value", "the usual range"
    else:
        return
    entered = [
        leaf
        for leaf in need.leaves.values()
        if leaf.origin and not leaf.origin.row and leaf.period not in past
    ]
    if parameter.default:  # of a fuel's deliveries, only their mean is held to its class
        entered = [leaf for leaf in entered if leaf.series is None]
    if outside := [leaf for leaf in dict.fromkeys(entered) if _outside(leaf, low, high)]:
        yield code, what, (low, high), outside


def _assumed(result: Result) -> Iterator[Finding]:
    if labels := [assumption.label.rstrip(".?") for assumption in result.assumptions]:
        message = f"These are only assumed, and need confirming or replacing: {_listed(labels)}."
        yield Finding("assumed", Severity.WARNING, message, str(result.methodology))


def _unconfirmed(result: Result) -> Iterator[Finding]:
    for row in result.default_rows:
        if not row.confirmed:
            message = (
                f"The default for {row.label} is unconfirmed. Check it against the original "
                "publication, or enter a value with its source."
            )
            yield Finding(
                "unconfirmed-default", Severity.WARNING, message, row.source, place=row.place
            )
    names = dict.fromkeys(quantity.name for quantity in result.quantities)
    cites = [(result.methodology.cite(name.cite), name.description) for name in names]
    cites += [
        (result.methodology.cite(need.declaration.cite), need.declaration.label)
        for need in result.needs.values()
    ]
    for cite in dict.fromkeys(cite for cite, _ in cites if not cite.confirmed):
        subject = next(words for its_cite, words in cites if its_cite == cite).rstrip(".?")
        message = f"{subject}: this rule is unconfirmed. Check it against the official text."
        yield Finding("unconfirmed-rule", Severity.WARNING, message, str(cite), place=str(cite))


def _frozen_rows(result: Result, tables: DefaultTables) -> Iterator[Finding]:
    """A project file can be edited, so a default that it carries is not taken on trust."""
    for row in result.default_rows:
        if row not in tables.corrected.table(row.table):
            message = (
                f"The default for {row.label} comes from the project file and differs from "
                f"the tables here (version {tables.version}). Check it against its source."
            )
            yield Finding(
                "default-from-file", Severity.WARNING, message, row.source, place=row.place
            )


def _unsourced(result: Result) -> Iterator[Finding]:
    labels = [
        need.label
        for need in result.needs.values()
        if isinstance(need.declaration, Parameter | DateParameter | Table)
        and any(not (entry.is_empty or entry.source) for entry in _entries(result, need))
    ]
    if labels:
        message = f"No source is given for: {_listed(labels)}."
        yield Finding("no-source", Severity.WARNING, message, str(result.methodology))


def _unused(result: Result) -> Iterator[Finding]:
    """A value that the choices leave out may be an emission that someone meant to count."""
    unused = [
        str(address)
        for address, entry in result.inputs.entries.items()
        if address not in result.needs and not entry.is_empty
    ]
    keys = {year.period.key for year in result.years}
    for need in result.needs.values():
        read = keys | {period.key for period in need.periods}
        entry = result.inputs.entries.get(need.address, Entry())
        if spare := sorted(set(entry.values) - read):
            unused.append(f"{need.address} for {', '.join(map(str, spare))}")
    if unused and not result.faults:
        message = f"Kept, but not used under the present choices and dates: {_listed(unused)}."
        yield Finding("not-used", Severity.INFO, message, str(result.methodology))
