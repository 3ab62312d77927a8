"""Where a rule comes from, and how an unclear place of a text was read."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Source:
    """A methodology or tool, in the exact version that the product follows."""

    code: str
    version: str
    title: str
    standing: str = ""  # for instance which draft this is

    def __str__(self) -> str:
        return f"{self.code} {self.version}".strip()

    def at(self, *places: str) -> Cite:
        return Cite(self, places)

    def eq(self, *numbers: int | str) -> Cite:
        return self.at(*(f"eq. {number}" for number in numbers))

    def para(self, *numbers: int | str) -> Cite:
        return self.at(*(f"para. {number}" for number in numbers))

    def parameter_table(self, *numbers: int) -> Cite:
        return self.at(*(f"parameter table {number}" for number in numbers))


@dataclass(frozen=True)
class Cite:
    source: Source
    places: tuple[str, ...] = ()
    confirmed: bool = True

    def __str__(self) -> str:
        return ", ".join([str(self.source), *self.places])

    def unconfirmed(self) -> Cite:
        """Marks a rule that has not been checked against the official text."""
        return replace(self, confirmed=False)


@dataclass(frozen=True)
class Reading:
    """How the product settles a garbled, wrong or silent place. Shown wherever it is relied on."""

    cite: Cite
    text: str


GENERAL_RULES = Source("General rule", "", "Rules that the product applies to every methodology")
