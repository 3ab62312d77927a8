"""A formula should give the unit that its label states."""

from __future__ import annotations

from collections.abc import Iterator

from ..case import ERROR, INFO, WARNING, Case, Suspicion, figure
from ..flow import Flow, Flows, close, constant, converted, is_conversion
from ..formulas import At, Node, core, factors, numbers_in, op, refs_in, swapped, without
from ..meanings import Meaning
from ..units import PLAIN


def _rescaled(case: Case, tree: Node, part: Node, ratio: float) -> Node | None:
    """Takes out a conversion that should not be there, or else puts one in."""
    for power, factor in factors(part):
        value = constant(factor)
        if value and factor is not part and close(value**power * ratio, 1):
            return without(tree, factor)
    mended = converted(part, ratio, case.kilocalorie)
    return mended and swapped(tree, part, mended)


def _sources(case: Case, part: Node, at: At) -> tuple[list[At], str]:
    own = {id(ref) for ref in refs_in(part)}
    read = zip(case.book.refs(at), case.book.sources(at), strict=True)
    firsts = [area.first for ref, area in read if id(ref) in own]
    cells = [cell for cell in firsts if case.book.number(cell) is not None]
    units = dict.fromkeys(u.text for c in cells if (u := case.label(c).unit) and u.text != "-")
    return cells, ", ".join(units)


def _times(ratio: float) -> str:
    return f"{figure(max(ratio, 1 / ratio))} times too {'small' if ratio > 1 else 'large'}"


def wrong_units(case: Case) -> Iterator[Suspicion]:
    flows = Flows(case)
    for run in case.live_runs:
        at, tree = run[0], case.book.trees[run[0]]
        if not case.book.refs(at):
            continue
        wanted, inner, stated = flows.stated(at), core(tree), case.label(at).unit
        for part, ratio in flows.clashes(tree, at, wanted):
            if mended := _rescaled(case, tree, part, ratio):
                cells, units = _sources(case, part, at)
                message = (
                    f"{case.name(at)} adds or takes off a figure in {units or 'another unit'} that "
                    f"is {_times(ratio)} for the rest of the formula."
                )
                yield Suspicion("unit", ERROR, run, message, dict.fromkeys(run, mended), cells)
                break
        else:
            found = flows.of(inner, at)
            if not (found and wanted and stated) or found.kind.timeless != wanted.kind.timeless:
                continue
            ratio = found.ratio_to(wanted) * _hours_in_days(found, wanted)
            if not close(ratio, 1) and (mended := _rescaled(case, tree, inner, ratio)):
                cells, units = _sources(case, inner, at)
                message = (
                    f"{case.name(at)} is stated in {stated.text}, but from figures in {units} its "
                    f"formula comes out {_times(ratio)}."
                )
                # A share's label often says % for a fraction, and then only the label is wrong.
                is_doubtful = wanted.kind == PLAIN or _is_undone(case, flows, at, ratio)
                mend = {} if is_doubtful else dict.fromkeys(run, mended)
                yield Suspicion(
                    "unit", INFO if is_doubtful else ERROR, run, message, {**mend}, cells
                )


def _hours_in_days(found: Flow, wanted: Flow) -> float:
    left = found.kind.times(wanted.kind, -1)
    return 24 if (left.hours, left.days) == (-1, 1) and not found.has_calendar else 1


def _is_undone(case: Case, flows: Flows, at: At, ratio: float) -> bool:
    """Whether the next step is out by as much the other way, so that only a label is wrong."""
    for cell in (*case.live_readers([at])[:3], *case.book.near_reads(at)[:6]):
        if cell in case.book.trees and case.book.refs(cell) and (wanted := flows.stated(cell)):
            found = flows.of(core(case.book.trees[cell]), cell)
            if found and close(found.ratio_to(wanted) * ratio, 1):
                return True
    return False


def wrong_kinds(case: Case) -> Iterator[Suspicion]:
    """A factor is missing. An input that feeds nothing may be the one."""
    flows = Flows(case)
    idle = [line[0] for line in case.quantities if not case.is_live(line) and case.kind(line[0])]
    for run in case.live_runs:
        at, tree = run[0], case.book.trees[run[0]]
        wanted, stated, inner = flows.stated(at), case.label(at).unit, core(tree)
        if not (wanted and stated and case.book.refs(at)):
            continue
        cells, units = _sources(case, inner, at)
        if stated.gas == "CO2" and _lacks_potential(case, at, cells):
            known = next(case.meaning(Meaning.GWP), None)
            factor = known and case.means(known[0], Meaning.NITROUS) is False
            mend = (
                case.with_each(
                    run, known[0], lambda t, gwp: swapped(t, core(t), op("*", core(t), gwp))
                )
                if known and factor
                else dict.fromkeys(run, swapped(tree, inner, op("*", inner, 28)))
            )
            message = f"{case.name(at)} counts methane as CO₂, with no global warming potential."
            yield Suspicion("unit", WARNING, run, message, {**mend}, known or ())
            continue
        found = flows.of(inner, at)
        if not found or found.kind.timeless == wanted.kind.timeless:
            continue
        if any(n != 1 and not is_conversion(n) and n not in (12, 44) for n in numbers_in(tree)):
            continue  # a typed figure may have the unit that is wanting
        message = f"{case.name(at)} is stated in {stated.text}, which {units} cannot give."
        suspicion = Suspicion("unit", INFO if found.doubts else WARNING, run, message, {}, cells)
        for source, sign, power in ((c, *way) for c in idle[:200] for way in (("*", 1), ("/", -1))):
            tried = found.times(flow, power) if (flow := flows.stated(source)) else found
            if tried.kind.timeless == wanted.kind.timeless and tried.ratio_to(wanted) == 1:
                message += f" {case.name(source)} would complete it, and feeds nothing."
                mend = case.with_each(
                    run,
                    source,
                    lambda t, ref, s=sign: swapped(t, core(t), op(s, core(t), ref)),  # type: ignore[misc]
                )
                suspicion = Suspicion("unused-input", ERROR, run, message, mend, case.line(source))
                break
        yield suspicion


def _lacks_potential(case: Case, at: At, cells: list[At]) -> bool:
    units = [unit for cell in cells if (unit := case.label(cell).unit)]
    if not any(u.gas == "CH4" for u in units) or any(u.gas == "CO2" for u in units):
        return False
    is_typed = any(20 < number < 90 for number in numbers_in(case.book.trees[at]))
    read = case.book.near_reads(at)
    return not is_typed and not any(
        case.means(c, Meaning.GWP) or case.book.number(c) in (21, 25, 27, 28) for c in read
    )
