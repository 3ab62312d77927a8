"""Writing the parts of a project that an estimate proposes."""

from __future__ import annotations

from apps.methodologies.engine.inputs import ASSUMED, FROM_FACTS
from apps.methodologies.engine.periods import add_years
from apps.methodologies.project_file import Tree
from apps.methodologies.project_file.confirming import BALANCE
from apps.methodologies.project_file.structure import OTHERS

from ..plant import Plant

REMAINING_LIFE = 15  # years

# What is usually said for each condition of applicability, whichever methodology asks it.
JUSTIFICATIONS = {
    "needs_investment": "The present equipment cannot store, feed or burn the new fuel.",
    "biomass_types": "The only biomass fired is residue from farms and mills.",
    "not_processed": "The fuel is at most chopped and dried before it is fired.",
    "storage": "The fuel is fired within months of its delivery.",
    "process_unchanged": "The mill’s capacity and its products stay as they are.",
    "tools_apply": "The project uses each tool for the purpose that the tool states.",
    "biomass_tool_applies": "Only residues are fired, and their transport is counted.",
    "no_cogeneration": "The plant supplies no heat.",
    "existing_plant": "The kiln is in operation today.",
    "combustion_only": "Nothing is claimed for the raw materials.",
    "no_efficiency_measures": "The project changes only the fuel.",
    "not_required": "No rule obliges the works to recover this energy.",
    "not_single_cycle": "The energy comes from an industrial process, and not from a power plant.",
    "proof_balance": "The works’ energy balance shows the energy leaving unused.",
    "no_earlier_equipment": "The works has no recovery plant on this stream.",
}


def worked(formula: str, unit: str) -> Tree:
    """An input that follows the facts."""
    return {"value": f"={formula}", "unit": unit, "origin": FROM_FACTS, "source": BALANCE}


def assumed(value: str, unit: str) -> Tree:
    return {"value": value, "unit": unit, "origin": ASSUMED}


def usual(answer: str, justification: str = "") -> Tree:
    """A proposed answer. A choice of method, which assumes nothing of the plant, is bare text."""
    said = {"justification": justification} if justification else {}
    return {"answer": answer, **said, "origin": ASSUMED}


def conditions(*keys: str) -> Tree:
    return {key: usual("yes", JUSTIFICATIONS[key]) for key in keys}


def baseline(selected: dict[str, str], itself: str = "", others: str = "") -> Tree:
    """A scenario step. `itself` is the alternative that is the project without its credits."""

    def verdict(status: str, reason: str) -> Tree:
        return {"status": status, "reason": reason, "origin": ASSUMED}

    verdicts = {key: verdict("selected", reason) for key, reason in selected.items()}
    if itself:
        verdicts[itself] = verdict("investment", "It would not pay without the credits.")
    return verdicts | {OTHERS: verdict("unrealistic", others or "The site has no plan for these.")}


def end_of_life(plant: Plant) -> Tree:
    return {"value": add_years(plant.start, REMAINING_LIFE).isoformat(), "origin": ASSUMED}


def item(key: str, name: str, **parts: Tree) -> Tree:
    return {"id": key, "name": name, **parts}
