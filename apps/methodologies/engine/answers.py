"""Reading a project's choices, scenarios, conditions and lists, and recording their faults."""

from __future__ import annotations

from .declarations import RULED_OUT_BY, Choice, Collection, Condition, Option, Scenarios
from .evaluation import Need
from .faults import suggest
from .findings import Finding, Severity
from .inputs import Answer, Item, Verdict
from .numbers import quoted
from .scope import Scope

SELECTED = "selected"
_YES_NO_SPELLINGS = {"true": "yes", "y": "yes", "false": "no", "n": "no"}


def matching_key(answer: str, keys: list[str]) -> str | None:
    """The key that an answer means, whatever its case."""
    folded = {key.casefold(): key for key in keys}
    word = answer.casefold()
    return (
        answer
        if answer in keys
        else folded.get(word) or folded.get(_YES_NO_SPELLINGS.get(word, ""))
    )


def _refuse_ineligible(scope: Scope, need: Need, option: Option) -> None:
    cite = scope.cite(need.declaration.cite)
    need.refuse(
        f"{option.refusal} ({cite})",
        "Choose another if the evidence supports it; otherwise this methodology cannot be used.",
    )


def read_choice(scope: Scope, need: Need, choice: Choice) -> str | None:
    need.options = choice.options(scope) if callable(choice.options) else choice.options
    given = scope.inputs.answers.get(need.address, Answer())
    options = {option.key: option for option in need.options}
    if not given.answer:
        if choice.default is None:
            remedy = f"Choose one of: {', '.join(options)}." if 0 < len(options) < 13 else "Choose."
            need.refuse("This has not been answered.", remedy, missing=True)
        need.chosen = (choice.default,) if choice.default else ()
        return choice.default
    key = matching_key(given.answer, list(options))
    if key is None:
        need.refuse(f"{quoted(given.answer)} is not an option.", suggest(given.answer, options))
        return None
    need.chosen = (key,)
    if options[key].refusal:
        _refuse_ineligible(scope, need, options[key])
        return None
    if choice.justify and not given.justification:
        need.gaps.append("The choice has no justification.")
    return key


def read_scenarios(scope: Scope, need: Need, scenarios: Scenarios) -> frozenset[str] | None:
    need.options = scenarios.options
    verdicts = scope.inputs.verdicts.get(need.address, {})
    selected, open_, unexplained = [], [], []
    for option in scenarios.options:
        verdict = verdicts.get(option.key, Verdict())
        if verdict.status == SELECTED:
            selected.append(option)
        elif not verdict.status:
            open_.append(option.key)
        elif verdict.status not in RULED_OUT_BY:
            remedy = suggest(verdict.status, [SELECTED, *RULED_OUT_BY])
            need.refuse(f"{quoted(verdict.status)} is not a status.", remedy, (option.key,))
        if verdict.status and not verdict.reason:
            unexplained.append(option.key)
    need.chosen = tuple(option.key for option in selected)
    if open_ and selected:
        need.gaps.append(f"Neither selected nor ruled out: {', '.join(open_)}.")
    if unexplained:
        need.gaps.append(f"No reason is given for {', '.join(unexplained)}.")
    if not selected:
        need.refuse("No alternative is selected.", "Select the most plausible one.", missing=True)
    if len(selected) > 1 and not scenarios.several:
        need.refuse(f"{' and '.join(need.chosen)} are all selected.", "Rule out all but one.")
    for option in selected:
        if option.refusal:
            _refuse_ineligible(scope, need, option)
    return None if need.faults else frozenset(need.chosen)


def read_condition(scope: Scope, need: Need, condition: Condition) -> str:
    given = scope.inputs.answers.get(need.address, Answer())
    answer = matching_key(given.answer, ["yes", "no"])
    if not given.answer:
        need.gaps.append("The condition has not been answered.")
    elif answer is None:
        need.refuse(f"{quoted(given.answer)} is not an answer.", "Answer yes or no.")
    elif answer == "no":
        subject = f"{need.item.name}: " if need.item else ""
        message = f"The project is not eligible. {subject}{condition.failure}"
        cite = str(scope.cite(condition.cite))
        scope.evaluation.find(
            Finding("not-applicable", Severity.ERROR, message, cite, address=need.address)
        )
    elif not given.justification:
        need.gaps.append("The answer has no justification.")
    need.chosen = (answer,) if answer else ()
    return answer or ""


def read_list(scope: Scope, need: Need, collection: Collection) -> tuple[Item, ...] | None:
    items = scope.inputs.lists.get(collection.key)
    if items is None and not collection.at_least:
        remedy = f"Add each {collection.noun}, or state that there is none."
        need.refuse("The list has not been filled in.", remedy, missing=True)
        return None
    if len(items or ()) < collection.at_least:
        remedy = f"Add each {collection.noun}: at least {collection.at_least}."
        need.refuse(
            "The list is too short." if items else "The list is empty.", remedy, missing=True
        )
        return None
    return items
