"""Whether the figures on show are what the formulas give, and what they rest on."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from apps.spreadsheets.spelling import UnreadableError, parse_number, quoted

from ..book import CIRCLE, ELSEWHERE, is_error, is_number
from ..case import ERROR, INFO, WARNING, Case, Suspicion, figure
from ..formulas import (
    ROUNDS,
    ROUNDS_DOWN,
    ROUNDS_UP,
    At,
    Call,
    Node,
    Number,
    address,
    swapped,
    walk,
)
from ..labels import looks_like_a_figure
from ..meanings import Meaning

NEGLIGIBLE = 5e-4  # of the result: rounding to the nearest that moves less is not reported


def errors(case: Case) -> Iterator[Suspicion]:
    book = case.book
    circle = sorted(at for at, why in book.kept.items() if why == CIRCLE and at in case.live)
    typed = [at for at in case.live if at not in book.trees and is_error(book.values.get(at))]
    for at in (*book.first_errors(), *sorted(typed)):
        if at in case.live and book.values[at] == CIRCLE:
            circle.append(at)
        elif at in case.live and at not in book.kept:
            is_fatal = case.total is not None and book.number(case.total) is None
            how = ", so the result cannot be worked out" if is_fatal else ""
            message = f"{case.name(at, dated=True)} gives {book.values[at]}{how}."
            yield Suspicion("formula-error", ERROR if is_fatal else WARNING, [at], message)
    if circle:
        message = f"{case.name(circle[0])} depends on itself, so its value is not settled."
        yield Suspicion("circle", ERROR, circle, message)


def _number_in(text: str) -> float | None:
    digits = re.match(r"[-+−]?[\d\s,.']*\d", text.strip("' \u00a0"))
    if not digits:
        return None
    share = 0.01 if text.strip().endswith("%") else 1
    with suppress(UnreadableError):
        return parse_number(digits[0]) * share
    with suppress(UnreadableError):
        return parse_number(digits[0].replace(",", "")) * share  # 8,300
    return None


def text_numbers(case: Case) -> Iterator[Suspicion]:
    book = case.book
    for at in sorted(case.live):
        text = book.values.get(at)
        if not isinstance(text, str) or not looks_like_a_figure(text) or at in book.trees:
            continue
        if (value := _number_in(text)) is None or case.labels.period(at):
            continue
        message = f"{case.name(at, dated=True)} holds {quoted(text)} as text, and not as a number."
        readers = case.live_readers([at])
        is_used = any(is_number(book.values[r]) or is_error(book.values[r]) for r in readers)
        yield Suspicion(
            "text-number", ERROR, [at], message, {at: value}, readers, INFO if is_used else None
        )


def rounding(case: Case) -> Iterator[Suspicion]:
    book = case.book
    result = abs(book.number(case.total) or 0) if case.total else 0
    for run in case.live_runs:
        at, tree = run[0], book.trees[run[0]]
        for node in walk(tree):
            if not isinstance(node, Call) or node.name not in ROUNDS or not node.args:
                continue
            is_tonnes = case.is_emission(at) and abs(book.number(at) or 0) > 20
            is_gain = case.means(at, Meaning.REDUCTIONS, Meaning.BASELINE)
            is_cost = case.means(at, Meaning.PROJECT, Meaning.LEAKAGE) and not is_gain
            if not (is_gain or is_cost) and (unit := case.label(at).unit) and unit.gas:
                is_gain, is_cost = case.sides.get(at) == 1, case.sides.get(at) == -1
            is_up, is_down = node.name in ROUNDS_UP, node.name in ROUNDS_DOWN
            if is_tonnes and ((is_down and is_gain) or (is_up and is_cost)):
                continue
            mended: Node = node.args[0]
            digits = node.args[1] if node.name.startswith("ROUND") and node.args[1:] else Number(0)
            digits = digits if isinstance(digits, Number) else Number(0)
            if is_tonnes and (is_gain or is_cost):
                mended = Call("ROUNDDOWN" if is_gain else "ROUNDUP", (node.args[0], digits))
            mend = dict.fromkeys(run, swapped(tree, node, mended))
            way = "up" if is_up else "down" if is_down else "to the nearest"
            message = f"{case.name(at)} is rounded {way}, in the project’s favour."
            severity = (
                ERROR if is_up and is_gain else WARNING if is_up or (is_cost and is_down) else INFO
            )
            least = 0 if severity != INFO else NEGLIGIBLE * result
            yield Suspicion(
                "rounded-up", severity, run, message, {**mend}, (), None, True, least=least
            )


def _is_stale(case: Case, at: At) -> bool:
    stored, now = case.book.cells[at].value, case.book.values[at]
    return is_number(stored) and is_number(now) and abs(stored - now) > 1e-7 * max(abs(now), 1e-3)


def has_stored_results(case: Case) -> bool:
    """Programs that write workbooks leave the results empty, or zero."""
    return any(case.book.cells[at].value for at in case.book.trees)


def stale_results(case: Case) -> Iterator[Suspicion]:
    book = case.book
    stale = {at for at in book.trees if _is_stale(case, at)} if has_stored_results(case) else set()
    if not stale:
        return
    first = sorted(at for at in stale if stale.isdisjoint(book.near_reads(at))) or sorted(stale)
    first.sort(key=lambda at: at not in case.live)
    at, is_moved = first[0], case.total in stale
    message = (
        f"{case.name(at, dated=True)} shows {figure(book.cells[at].value)}, but its formula gives "  # type: ignore[arg-type]
        f"{figure(book.values[at])}. In all, {len(stale):,} stored results are out of date. "
        "Recalculate the workbook, and save it again."
    )
    effect = None
    if case.total and is_moved:
        effect = book.cells[case.total].value - book.values[case.total]
    inputs = [cell for cell in book.near_reads(at) if book.is_input(cell)]
    severity = ERROR if effect and abs(effect) >= 1 else WARNING if at in case.live else INFO
    yield Suspicion("stale", severity, first, message, related=inputs, effect=effect)


def out_of_sight(case: Case) -> Iterator[Suspicion]:
    book = case.book

    def is_hidden(at: At) -> bool:
        sheet = book.sheets[at[0]]
        is_blanked = book.cells[at].format == ";;;"
        return (
            sheet.hidden
            or at[1] in sheet.hidden_rows
            or at[2] in sheet.hidden_columns
            or is_blanked
        )

    if case.total and (
        hidden := sorted(at for at in case.live if book.number(at) and is_hidden(at))
    ):
        message = f"The result rests on hidden cells, such as {case.name(hidden[0])}."
        yield Suspicion("hidden", WARNING, hidden, message)
    if linked := sorted(
        at for at, why in book.kept.items() if why == ELSEWHERE and at in case.live
    ):
        message = (
            f"{case.name(linked[0])} is read from another file, which is not here. Its stored "
            "value was taken on trust. Ask for that file."
        )
        yield Suspicion("external-link", WARNING, linked, message)
    if others := sorted(
        at for at, why in book.kept.items() if why not in (ELSEWHERE, CIRCLE) and at in case.live
    ):
        message = f"{address(others[0])} was not recalculated, because {book.kept[others[0]]}."
        yield Suspicion("not-recalculated", INFO, others, message)
