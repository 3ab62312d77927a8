"""`pdd estimate KIND --set size="12 MW"`: a first estimate from the facts of a plant."""

from __future__ import annotations

import argparse
import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.faults import suggest
from apps.methodologies.engine.numbers import UnreadableError, format_tonnes, quoted

if TYPE_CHECKING:
    from apps.estimates.estimating import Estimate
    from apps.estimates.reading import Price


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("estimate", help="a first estimate from the facts of a plant")
    parser.add_argument(
        "kind",
        metavar="KIND",
        help="biomass-boiler, biomass-power, sugar-cogeneration, cement-waste-heat, "
        "waste-gas-power or kiln-fuels",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help='state a fact, such as size="12 MW"; the output lists the keys',
    )
    parser.add_argument("--price", default="", help="the price of a credit, for the revenue")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="write the project (.yaml), or a page for the client (.pdf)",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from apps.estimates.estimating import Estimate
    from apps.estimates.kinds import KINDS
    from apps.estimates.reading import read_price

    if arguments.kind not in KINDS:
        message = f"{quoted(arguments.kind)} is not a kind of plant."
        raise InputError([Fault((), message, suggest(arguments.kind, KINDS))])
    try:
        price = read_price(arguments.price)
    except UnreadableError as error:
        raise InputError([Fault((), error.message, error.remedy, "--price")]) from None
    estimate = Estimate.of(KINDS[arguments.kind], _settings(arguments.set))
    if arguments.output:
        _write(estimate, price, arguments.output)
    if arguments.json:
        print(json.dumps(estimate.summary(price.amount if price else None), indent=2))
        return 0
    print("\n".join(_text(estimate, price)))
    if arguments.output:
        print(f"Wrote {arguments.output}")
    return 0


def _settings(pairs: list[str]) -> dict[str, str]:
    typed: dict[str, str] = {}
    for pair in pairs:
        key, _, value = (part.strip() for part in pair.partition("="))
        if not value:
            raise InputError([Fault((), f"{quoted(pair)} has no value.", "Write --set KEY=VALUE.")])
        if typed.setdefault(key, value) != value:
            raise InputError([Fault((), f"{quoted(key)} is set twice.", "Keep one of the two.")])
    return typed


def _write(estimate: Estimate, price: Price | None, output: Path) -> None:
    from apps.estimates.drafting import tree_of
    from apps.methodologies import project_file

    from ._output import output_faults, written_whole

    if faults := output_faults(output, (".yaml", ".yml", ".pdf")):
        raise InputError(faults)
    if output.suffix.lower() == ".pdf":
        from apps.estimates.leaflet import as_pdf

        content = as_pdf(estimate, price)
    elif estimate.result.faults:
        raise InputError(estimate.result.faults)
    else:
        content = project_file.dump(tree_of(estimate.plant), estimate.result.methodology).encode()
    with written_whole(output) as written:
        written.write(content)


def _text(estimate: Estimate, price: Price | None) -> Iterator[str]:
    from apps.estimates.estimating import NO_CLAIM

    low, central, high = map(format_tonnes, (estimate.low, estimate.central, estimate.high))
    yield f"{estimate.result.inputs.title}. Worked out by {estimate.result.methodology}.\n"
    yield f"Credits a year: {central}, and probably between {low} and {high}."
    if price:
        low, central, high = map(price.of, (estimate.low, estimate.central, estimate.high))
        yield f"Revenue a year: {central}, and probably between {low} and {high}."
    yield from estimate.errors
    for title, lines in (("Facts", estimate.asked), ("Other assumptions", estimate.background)):
        yield f"\n{title}"
        for line in lines:
            standing = ", ".join(filter(None, ["assumed", line.span])) if line.assumed else "stated"
            yield f"  {line.asked.key:<21}{line.asked.label}: {line.text} ({standing})"
    if (grid := estimate.lines["grid_factor"]).assumed:
        yield "\n" + textwrap.fill(f"The grid factor: {grid.fact.source}", 100)
    if keys := [line.asked.key for line in estimate.worth_asking]:
        yield f"\nTo narrow the range most, state: {', '.join(keys)}."
    for each in estimate.outcomes:
        yield f"\n{each.risk.question}"
        yield f"  {each.risk.good}: {format_tonnes(each.good)}"
        yield f"  {each.risk.bad}: {format_tonnes(each.bad)}"
    yield "\n" + textwrap.fill(NO_CLAIM, 100)
