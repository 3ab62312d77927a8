"""What a file leaves open, such as its encoding."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .places import Place


class Option(NamedTuple):
    value: str
    label: str


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. Answer it with `answers[key] = option.value`."""

    key: str
    text: str
    options: tuple[Option, ...]
    place: Place = field(default_factory=Place)
    free_text: str = ""  # if set, a typed answer is taken too, and this says what to type
    answer: str = ""  # set in `FileReading.settled`
    lasting: bool = True  # False if the answer is about this file's contents, not its layout


class Asker:
    """Hears how a file was read, and answers its questions. This one takes the likeliest answer."""

    answers: Mapping[str, str] = {}

    def fact(self, label: str, text: str) -> None:
        """Such as ("Separator", "semicolon")."""

    def ask(
        self, question: Question, default: str = "", accepts: Callable[[str], object] | None = None
    ) -> str:
        return default
