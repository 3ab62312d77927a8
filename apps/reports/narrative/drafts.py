"""A first text for a section, from the project's own data.

It states only what the data hold. What they cannot know stands in square brackets.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.engine import Parameter, Scenarios, Stage
from apps.methodologies.engine.answers import SELECTED
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.presentation.procedures import procedures_of

from ..document import Paragraph, plain
from ..sections import answers
from ..sections.material import Material
from ..sections.statements import listed, lowered
from .guidance import GUIDANCE


def literal(words: str) -> str:
    """As Markdown that prints just these words."""
    return re.sub(r"([\\*_\[\]{}~^|#>])", r"\\\1", " ".join(words.split()))


def _selected(material: Material) -> str:
    said = []
    for need in material.needs(Scenarios):
        verdicts = material.result.inputs.verdicts.get(need.address, {})
        for option in need.options:
            if (verdict := verdicts.get(option.key)) and verdict.status == SELECTED:
                said.append(f"- {literal(option.label)} ({option.key}). {literal(verdict.reason)}")
    return "Without the project, this would happen:\n\n" + "\n".join(said) if said else ""


def _description(material: Material) -> str:
    details = material.result.inputs.details
    who = " is carried out by {{details.participants}}" if details.get("participants") else ""
    where = " in {{details.host_party}}" if who and details.get("host_party") else ""
    return (
        f"“{{{{title}}}}”{who}{where}{', and' if who else ''} applies {{{{methodology}}}}.\n\n"
        f"{_selected(material)}\n\n{GUIDANCE['description'].starter}\n"
        "[Say how it contributes to sustainable development.]"
    )


def _technology(material: Material) -> str:
    paragraphs = answers.choices(material, Stage.APPLICABILITY)
    facts = (
        p.text[1:] for p in paragraphs if isinstance(p, Paragraph) and isinstance(p.text, tuple)
    )
    return (
        " ".join(literal(plain(text)) for text in facts) + f"\n\n{GUIDANCE['technology'].starter}"
    )


def _boundary(material: Material) -> str:
    sides: dict[str, dict[str, None]] = {}
    for entry in material.result.boundary:
        if entry.included:
            sides.setdefault(entry.side.lower(), {})[literal(lowered(entry.source))] = None
    counted = (f"For the {side}, it counts {'; '.join(its)}." for side, its in sides.items())
    return " ".join(["The boundary is the one that {{methodology}} sets.", *counted]) + (
        "\n\n[Name the plant, the sites and the grid that lie within it.]"
    )


def _additionality(material: Material) -> str:
    shown = demonstration_of(material.result)
    steps = (f"- **{s.title}.** {literal(s.conclusion)}" for s in shown.steps) if shown else ()
    return f"{shown.verdict}.\n\n" + "\n".join(steps) if shown else ""


def _monitored(material: Material, sampled: bool) -> dict[str, str]:
    """Each parameter's label and equipment."""
    found = {}
    for need in material.needs(Parameter):
        parameter = need.declaration
        if isinstance(parameter, Parameter) and (rule := parameter.monitoring):
            entry = material.result.inputs.entries.get(need.address, Entry())
            if not sampled or rule.moisture or (rule.samples or 1) > 1:
                how = (
                    rule.frequency if sampled else procedures_of(parameter, need.unit, entry).meter
                )
                found[literal(parameter.label)] = literal(how)
    return found


def _sampling(material: Material) -> str:
    if not (sampled := _monitored(material, True)):
        return "The methodology asks for no parameter of this project to be found from samples."
    lines = "\n".join(f"- {label}: {lowered(rule)}." for label, rule in sampled.items())
    return f"These are found from samples:\n\n{lines}\n\n[Say how the samples are drawn.]"


def _monitoring_plan(material: Material) -> str:
    rows = "".join(
        f"| {name} | {meter} | |\n" for name, meter in _monitored(material, False).items()
    )
    return (
        f"| What is monitored | With what | Who is responsible |\n| --- | --- | --- |\n{rows}\n"
        "[Say who checks the records, how long they are kept, and what is done when data are "
        "missing.]"
    )


def _estimates(material: Material) -> str:
    return (
        "Over {{period.length}}, baseline emissions come to {{total.baseline}}, project emissions "
        "to {{total.project}} and leakage to {{total.leakage}}. That leaves {{total.reductions}} "
        "of reductions, and {{total.credits}}."
    )


def _calculation(material: Material) -> str:
    entries = material.result.inputs.entries
    sources = (entries[n.address].source for n in material.needs(Parameter) if n.address in entries)
    named = listed([f"“{literal(source)}”" for source in dict.fromkeys(filter(None, sources))])
    return f"The forecast rests on {named}." if named else ""


_WRITERS: dict[str, Callable[[Material], str]] = {
    "description": _description,
    "technology": _technology,
    "boundary": _boundary,
    "baseline": lambda material: f"{_selected(material)}\n\n[Name the laws that bear on it.]",
    "additionality": _additionality,
    "calculation": _calculation,
    "estimates": _estimates,
    "sampling": _sampling,
    "monitoring_plan": _monitoring_plan,
}


def draft_of(material: Material, key: str, advice: str = "") -> str:
    """Where the data say nothing of a section, it is the project's name, and what to write."""
    if key in _WRITERS and (text := _WRITERS[key](material).strip()):
        return re.sub(r"\n{3,}", "\n\n", text)
    guidance = GUIDANCE.get(key)
    asked = literal(" ".join(guidance.advice) if guidance else advice.partition("\n")[0])
    starter = guidance.starter if guidance else ""
    return f"[For “{{{{title}}}}”: {lowered(asked) or 'write this section.'}]\n\n{starter}".strip()
