"""Two people's values for one field. The stored one stands until the second person chooses."""

from dataclasses import dataclass

from apps.methodologies.engine.numbers import quoted


@dataclass(frozen=True)
class Conflict:
    name: str
    label: str
    mine: str
    theirs: str  # what the colleague did, as the end of a sentence
    seen: str  # the page goes on sending this fingerprint, so the conflict is found again

    @property
    def message(self) -> str:
        what = "Your change" if self.name.endswith(":same") else f"Yours, {quoted(self.mine)},"
        return f"{self.label}: someone else has just {self.theirs}. {what} is not saved."
