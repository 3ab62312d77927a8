"""A project's answer as a sentence. The pages ask questions; a document makes statements."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from apps.methodologies.engine import Choice, Option

MOST_NAMED = 6
# The options' words that address whoever fills in a page, and what a document says in their place.
_REPORTED = {
    r"^Enter a (\w+) worked out elsewhere": r"a \1 worked out elsewhere",
    r"^Enter the (.*)": r"stated directly, as the \1",
    r"^Entered\b": "stated",
    r"^Pick it": "taken",
    r"^Calculate it": "calculated",
    r"^Work (it|them) out": "worked out",
    r"^Take the": "the",
    r"^Claim it": "claimed",
    r"^Leave it out": "left out",
    r"^(Yes|No)[,:] ": "",
    r"^Ex ante: ": "ex ante, from ",
    r"^Ex post: ": "ex post, and ",
    r"^One year": "from one year",
    r"^Failing \w+, ": "",
    r": give its": ", from its",
    r"\byour own": "the project’s own",
    r"\bthat I enter|\bentered$": "as stated",
}
_CODED = re.compile(
    r"((?:Option|Method|Approach|Scenario|Case|Group) \S+|[A-Z]{1,3}\d[a-z]?): (.*)"
)
_PROPER = re.compile(r"(?!(The|An?|From|By|Only) )(\w[A-Z\d]|India|\w+[ /][A-Z]|.*\([A-Z]{3}\)$)")
# Keys of one word that the tools put a prefix before. Any other is too common to go by.
_PREFIXED = (
    "option",
    "scenario",
    "losses",
    "from",
    "composting",
    "coefficient",
    "records",
    "wastewater",
)


@cache
def _templates() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def template_for(key: str, option: str) -> str | None:
    """A tool puts a prefix before its choices' keys, so the longest ending that is known counts."""
    words = key.split("_")
    endings = ["_".join(words[start:]) for start in range(max(len(words) - 1, 1))]
    for ending in endings + [words[-1]] * (words[-1] in _PREFIXED):
        if found := _templates().get(f"{ending}={option}") or _templates().get(ending):
            return found
    return None


def lowered(words: str) -> str:
    return words if _PROPER.match(words) else words[:1].lower() + words[1:]


def listed(names: Sequence[str]) -> str:
    """ "A, B and C"."""
    shown = list(names[:MOST_NAMED])
    shown += [f"{len(names) - MOST_NAMED:,} more"] if len(names) > MOST_NAMED else []
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def _phrase(option: Option) -> str:
    words = option.label
    for asked, reported in _REPORTED.items():
        words = re.sub(asked, reported, words)
    if coded := _CODED.fullmatch(words):
        code = coded[1][0].lower() + coded[1][1:] if " " in coded[1] else coded[1]
        return f"{lowered(coded[2])} ({code})"
    return lowered(words)


def statement(
    choice: Choice, option: Option, items: Sequence[str] = (), named: bool = False
) -> str:
    """`items` are those that answer alike. `named` says that the option is a user's own name."""
    label = lowered(choice.label.partition(":")[0]).removeprefix("the ")
    template = template_for(choice.key, option.key)
    if template is None:
        is_question = choice.label.endswith("?")
        template = (
            "To the question “{question}” the answer is: {}."
            if is_question
            else "The {label} is {}."
        )
    if items and "{it}" not in template:
        template = "For {it}, " + template[0].lower() + template[1:]
    side = 1 if option.key == "yes" else 2
    template = re.sub(r"\[([^|\]]*)\|([^\]]*)\]", lambda found: found[side], template)
    template = re.sub(r"(?<=^For \{it\}, )[A-Z]", lambda first: first[0].lower(), template)
    names = listed([f"“{name}”" for name in items])
    words = {
        "": f"“{option.label}”" if named else _phrase(option),
        "label": label,
        "question": choice.label,
        "it": (f"each of {names}" if len(items) > 1 else names) or "it",
    }
    sentence = re.sub(r"\{(\w*)\}", lambda place: words[place[1]], template)
    return sentence[0].upper() + sentence[1:]
