"""How often the check of claimed figures names the right cause first, and how often it invents one.

Run from the project's root: python -m benchmarks.causes [--seeds N]
"""

from __future__ import annotations

import argparse
import importlib
import random
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from apps.methodologies.checking import CODES

ROOT = Path(__file__).resolve().parent.parent
FIVE = ("baseline", "project", "leakage", "reductions", "credits")
# What the claim shows: its columns, and its decimals.
FORMS = {"Five columns, whole tonnes": (FIVE, 0), "Reductions alone, whole tonnes": (FIVE[3:4], 0)}
PAIRS, UNKNOWN, CORRECT = "Pairs of the above", "Random errors", "Correct claims"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--misses", action="store_true", help="list each miss on stderr")
    arguments = parser.parse_args()
    sys.path.insert(0, str(ROOT))
    planting = importlib.import_module("tests.methodologies.checking.planting")
    counts: Counter[tuple[str, str, str]] = Counter()
    for case, kind, codes, (result, table) in _cases(planting, arguments.seeds):
        for form, (columns, decimals) in FORMS.items():
            verdict = planting.verdict_on(result, planting.as_rows(table, columns, decimals))
            found = [sorted(cause.code for cause in fit) for fit in verdict.explanations]
            if kind == CORRECT:
                outcome = "right" if verdict.agrees else "wrong"
            elif verdict.agrees or (codes and "credits" not in columns and _of_credits(codes)):
                continue  # these columns do not show it
            elif kind == UNKNOWN:
                outcome = "wrong" if found else "right"
            elif codes in found:
                outcome = "right" if found[0] == codes else "listed"
            else:
                outcome = "wrong" if found else "silent"
            counts[form, kind, outcome] += 1
            if arguments.misses and outcome != "right":
                first = [cause.message for fit in verdict.explanations[:1] for cause in fit]
                print(case, codes, form[:4], outcome, first or verdict.unexplained, file=sys.stderr)
    print("\n".join(_report(counts)))


def _of_credits(codes: list[str]) -> bool:
    return not {"rounded-up", "carry-forward-ignored"}.isdisjoint(codes)


def _cases(planting: Any, seeds: int) -> Iterator[tuple[str, str, list[str], Any]]:
    for name in sorted(path.stem for path in (ROOT / "examples").glob("*.yaml")):
        possible = list(CODES)
        for seed in range(seeds):
            rng, case = random.Random(f"{name} {seed}"), f"{name} {seed}"
            for code in list(possible):
                if made := planting.planted(name, [planting.PLANTS[code]], rng):
                    yield case, code, [code], made
                elif seed == 0 and code != "unit-scale":
                    possible.remove(code)
            for _ in range(3):
                codes = rng.sample(possible, 2)
                if made := planting.planted(name, [planting.PLANTS[c] for c in codes], rng):
                    yield case, PAIRS, sorted(codes), made
                if made := planting.planted(name, [planting.unknown_error], rng):
                    yield case, UNKNOWN, [], made
                if made := planting.planted(name, [], rng):
                    yield case, CORRECT, [], made


def _report(counts: Counter[tuple[str, str, str]]) -> Iterator[str]:
    outcomes = ("right", "listed", "silent", "wrong")
    for form in FORMS:
        yield f"\n{form}\n\n| Planted | Claims | First | Lower down | None named | Another named |"
        yield "| --- |" + " ---: |" * 5
        rows = {kind: [counts[form, kind, o] for o in outcomes] for kind in CODES}
        rows["Any one"] = [sum(column) for column in zip(*rows.values(), strict=True)]
        rows[PAIRS] = [counts[form, PAIRS, outcome] for outcome in outcomes]
        for kind, row in rows.items():
            if sum(row):
                yield f"| {kind} | {sum(row)} | {' | '.join(map(str, row))} |"
        for kind, alarm in ((CORRECT, "said to disagree"), (UNKNOWN, "given a cause")):
            wrong = counts[form, kind, "wrong"]
            yield f"{kind} {alarm}: {wrong} of {wrong + counts[form, kind, 'right']}"


if __name__ == "__main__":
    main()
