"""The barrier analysis."""

from __future__ import annotations

from ..engine import YES_NO, Choice, Collection, Each, Option, Scope, Section, Severity, Stage
from .alternatives import rivals, ruled_out_by
from .steps import Step
from .texts import BARRIERS

LIST = Collection(
    "barriers",
    "Barriers that would stop the project without credits",
    noun="barrier",
    index="b",
    at_least=1,
    cite=BARRIERS,
    help="What only lowers the return belongs in an investment analysis.",
)
KIND = Choice(
    "barrier_kind",
    "What kind is it, and how would it stop the project?",
    options=(
        Option(
            "finance",
            "Access to finance",
            "Similar projects needed grants or soft loans, or the country’s risk deters capital.",
        ),
        Option(
            "technology",
            "Technology",
            "Skills, infrastructure or the technology are lacking, or failure is far more likely.",
        ),
        Option("other", "Another kind"),
    ),
    justify=True,
    cite=BARRIERS,
)
EVIDENCE = Choice(
    "barrier_evidence",
    "What is the best evidence for it?",
    options=(
        Option("legislation", "Legislation or industry norms"),
        Option("study", "A study or survey of the sector"),
        Option("statistics", "Statistics"),
        Option("market", "Market data"),
        Option("expert", "An independent expert’s written opinion"),
        Option("anecdote", "Anecdote alone"),
    ),
    justify=True,
    cite=BARRIERS,
)
SPARED = Choice(
    "barrier_spares",
    "Which alternative does it not stop?",
    options=lambda scope: (*rivals(scope), Option("none", "It stops them all")),
    justify=True,
    cite=BARRIERS,
    help="These are the alternatives that the baseline step leaves lawful and feasible.",
)
EASED = Choice("barrier_eased", "Do credits ease it?", options=YES_NO, justify=True, cite=BARRIERS)

SECTION = Section(
    "additionality-barriers",
    "Barriers",
    Stage.ADDITIONALITY,
    (LIST, Each(LIST, KIND, EVIDENCE, SPARED, EASED)),
    intro="One barrier is enough, if it is documented, spares some alternative and is eased by "
    "credits. Some alternative has to pass every barrier that is listed.",
)
NONE_SURVIVES = "no-alternative-survives"
_FLAWS = {
    (EVIDENCE, "anecdote"): "it rests on anecdote alone",
    (SPARED, "none"): "it stops every alternative alike",
    (EASED, "no"): "credits do not ease it",
}


def new_step() -> Step:
    return Step("barriers", "Barrier analysis", BARRIERS, (SECTION,))


def _check_one_survives(site: Scope, step: Step) -> None:
    """Barriers are judged together: some alternative has to pass them all."""
    listed = site.each(LIST) if site.ask(LIST) else ()
    spared = {b.item.name: b.ask(SPARED) for b in listed if b.ask(EVIDENCE) != "anecdote"}
    if stopping := [name for name, key in spared.items() if key == "none"]:
        message = (
            f"“{stopping[0]}” stops every alternative, so no baseline is left, and the project "
            "is not additional whatever else is shown."
        )
        step.fail(site, NONE_SURVIVES, message, LIST, remedy="Name the alternative that it spares.")
    elif len(set(filter(None, spared.values()))) > 1:
        message = "The barriers spare different alternatives. Show that one passes them all."
        site.report("barriers-spare-others", Severity.WARNING, message, BARRIERS)


def analyse(site: Scope) -> Step:
    step, holding, flawed = new_step(), [], []
    for barrier in site.each(LIST) if site.ask(LIST) else ():
        barrier.ask(KIND)
        flaws = [words for (choice, bad), words in _FLAWS.items() if barrier.ask(choice) == bad]
        if flaws:
            flawed.append(f"“{barrier.item.name}” does not count, as {' and '.join(flaws)}.")
        else:
            holding.append(barrier.item.name)
    _check_one_survives(site, step)
    if flawed and not holding:
        step.fail(site, "no-barrier", " ".join(["No barrier is shown.", *flawed]), LIST)
    for message in flawed if holding else ():
        site.report("barrier-not-counted", Severity.WARNING, message, BARRIERS)
    if holding and not ruled_out_by(site, "barrier"):
        message = (
            "Barriers are said to stop the project, but the baseline step does not rule it out by "
            "a barrier. Make the two agree."
        )
        site.report("grounds-differ", Severity.WARNING, message, BARRIERS)
    words = f"These stop the project, but not every alternative: {'; '.join(holding)}."
    return step.conclude(site, words if holding else None)
