"""What an audit found. It is plain data, since it crosses a process and is stored."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any

TITLES = {
    "typed-over": "A number typed over a formula",
    "broken-run": "A formula that breaks its run",
    "empty-cell": "A formula that reads an empty cell",
    "short-range": "A sum that stops short",
    "double-count": "A figure counted twice",
    "text-number": "A number stored as text",
    "unit": "A unit that does not follow",
    "unused-input": "A figure that feeds nothing",
    "two-values": "One quantity with two values",
    "wrong-sign": "A wrong sign",
    "rounded-up": "Rounding in the project’s favour",
    "method": "A departure from the methodology",
    "out-of-range": "A value outside its range",
    "energy-balance": "More energy out than in",
    "stale": "Stored results that the formulas no longer give",
    "formula-error": "A formula that gives an error",
    "circle": "A circle of formulas",
    "hidden": "Hidden cells",
    "external-link": "A link to another file",
    "not-recalculated": "Not recalculated",
}


def tonnes(value: float, signed: bool = False) -> str:
    text = f"{value:{'+' if signed else ''},.{0 if abs(value) >= 10 or value % 1 == 0 else 1}f}"
    return text.replace("-", "−")


@dataclass(frozen=True)
class Finding:
    code: str
    severity: str
    cells: list[str]  # the place of the mistake first, then what it concerns
    message: str
    effect: float | None = None  # the tonnes by which it raises the result
    own: int = 1  # how many of `cells` are the place of the mistake

    @property
    def title(self) -> str:
        return TITLES.get(self.code, self.code)

    @property
    def effect_text(self) -> str:
        return "" if self.effect is None else f"{tonnes(self.effect, signed=bool(self.effect))} t"


@dataclass(frozen=True)
class Report:
    result_cell: str | None
    result_label: str
    claimed: float | None  # as the workbook shows it
    recalculated: float | None
    mended: float | None  # with every error and warning mended together
    threshold: float  # the share above which a misstatement is material
    years: list[dict[str, Any]]  # each with period, cell and value
    findings: list[Finding]
    formulas: int
    not_recalculated: list[dict[str, str]] = field(default_factory=list)  # cells, and why
    notes: list[str] = field(default_factory=list)
    changes: list[dict[str, Any]] = field(default_factory=list)  # since the version before

    @classmethod
    def of(cls, data: dict[str, Any]) -> Report:
        own = {key: value for key, value in data.items() if key in cls.__dataclass_fields__}
        own["findings"] = [Finding(**found) for found in data["findings"]]
        return cls(**own)

    def summary(self) -> dict[str, Any]:
        extra = {"overstatement": self.overstatement, "material": self.is_material}
        return asdict(self) | extra | {"verdict": self.verdict}

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    @property
    def overstatement(self) -> float | None:
        return None if self.claimed is None or self.mended is None else self.claimed - self.mended

    @property
    def is_material(self) -> bool | None:
        if self.overstatement is None or self.mended is None:
            return None
        return abs(self.overstatement) > self.threshold * abs(self.mended)

    @property
    def claimed_text(self) -> str:
        return "" if self.claimed is None else tonnes(self.claimed)

    @property
    def gap_text(self) -> str:
        return tonnes(abs(self.overstatement or 0))

    @property
    def tone(self) -> str:
        is_unsure = self.count("warning") or self.recalculated is None
        return "error" if self.count("error") else "warning" if is_unsure else "success"

    @property
    def tally(self) -> str:
        counts = [(self.count(kind), kind) for kind in ("error", "warning")]
        found = " and ".join(f"{n} {kind}{'s' * (n > 1)}" for n, kind in counts if n)
        return found or "no error and no warning"

    @property
    def verdict(self) -> str:
        text = f"The audit found {self.tally}."
        if self.result_cell is None:
            return f"{text} No total of the reductions was found, so no tonnes are given."
        if self.overstatement is None or self.mended is None:
            return f"{text} The result cannot be worked out, so no tonnes are given."
        if abs(self.overstatement) >= 0.5:
            way = "overstated" if self.overstatement > 0 else "understated"
            share = f" ({abs(self.overstatement / self.mended):.1%})" if self.mended else ""
            text += (
                f" Mended, the result is {tonnes(self.mended)} t, so it is {way} by "
                f"{tonnes(abs(self.overstatement))} t{share}. That is "
                f"{'above' if self.is_material else 'within'} the materiality threshold of "
                f"{self.threshold * 100:g}%."
            )
        if any(f.effect is None and f.severity != "info" for f in self.findings):
            text += " Findings with no tonnes are not in that judgement."
        return text
