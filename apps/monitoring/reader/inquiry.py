"""Collects what a reading has to say and ask, and holds the answers given so far."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from apps.spreadsheets.places import Fault, Place
from apps.spreadsheets.questions import Asker, Option, Question

from . import limits, words
from .results import Fact, FileReading, Note


def options(**labels: str) -> tuple[Option, ...]:
    return tuple(Option(value, label) for value, label in labels.items())


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[object], most: int = 5) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + more


def _loosely(key: str) -> str:
    """So that a sheet or a column can be named as the file writes it."""
    kind, _, name = key.partition(":")
    return f"{kind}:{words.slug(name)}"


class Inquiry(Asker):
    def __init__(self, name: str, answers: Mapping[str, str]) -> None:
        self.name = name
        self.answers = {key: str(answer).strip() for key, answer in answers.items()}
        self._loose = {_loosely(key): answer for key, answer in self.answers.items()}
        self.result = FileReading()
        self.roles: dict[tuple[int, int], str] = {}  # by sheet and row, for the preview
        self._asked: set[str] = set()
        self._said: set[object] = set()

    def _is_new(self, saying: object) -> bool:
        new = saying not in self._said
        self._said.add(saying)
        return new

    def fact(self, label: str, text: str) -> None:
        if self._is_new(fact := Fact(label, text)):
            self.result.facts.append(fact)

    def note(self, place: Place, text: str) -> None:
        if self._is_new(note := Note(place, text)):
            self.result.notes.append(note)

    def fault(self, place: Place, message: str, remedy: str) -> None:
        if self._is_new(fault := Fault(place, message, remedy)):
            self.result.faults.append(fault)

    def more_faults(self, place: Place, count: int) -> None:
        """Count the faults beyond those that were listed."""
        if count > limits.LISTED:
            message = f"There are {count - limits.LISTED:,} more faults of this kind."
            self.fault(place._replace(row=0), message, "Correct them in the same way.")

    def ask(
        self, question: Question, default: str = "", accepts: Callable[[str], object] | None = None
    ) -> str:
        """The answer, else the default, else "": the question is then open and stops the import."""
        given = self.answers.get(question.key) or self._loose.get(_loosely(question.key), "")
        offered = any(given == option.value for option in question.options)
        if given and not (offered or (accepts and accepts(given))):
            question = replace(question, text=f"{question.text} “{given[:40]}” is no answer to it.")
            given = default = ""
        answer = given or default
        if not answer and not self.is_open(question.key):
            self.result.settled = [q for q in self.result.settled if q.key != question.key]
            self.result.questions.append(question)
        elif answer and question.key not in self._asked:
            self.result.settled.append(replace(question, answer=answer))
        self._asked.add(question.key)
        return answer

    def note_idle_answers(self) -> None:
        asked = set(map(_loosely, self._asked))
        for key, answer in self.answers.items():
            # A reading that is left out as wrong is no longer there to be asked about.
            if ":" in key and answer != "wrong" and _loosely(key) not in asked:
                self.note(Place(), f"The answer to “{key[:80]}” matches nothing in this file.")

    def is_open(self, key: str) -> bool:
        return any(question.key == key for question in self.result.questions)
