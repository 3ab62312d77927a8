"""What the two kinds that make power from waste energy share: their project under ACM0012."""

from __future__ import annotations

from apps.methodologies.project_file import Tree

from ..plant import Plant, Risk
from .proposing import baseline, conditions, end_of_life, item, usual, worked

METHODOLOGY = "acm0012-v05.0"
RISKS = (
    Risk(
        "Is any of this energy recovered today?",
        "No: all of it is vented or flared",
        "Yes, the project only takes it over",
        bad_answers={("applicability", "no_earlier_equipment", "answer"): "no"},
    ),
    Risk(
        "Does a rule oblige the works to recover it?",
        "No",
        "Yes",
        bad_answers={("applicability", "not_required", "answer"): "no"},
    ),
)


def project(plant: Plant, stream: Tree, choices: Tree, parameters: Tree) -> Tree:
    """`stream` carries the waste energy, and the rest say how its earlier amount is known."""
    grid = item(
        "grid",
        "The grid",
        choices={"role": usual("grid")},
        scenarios={"grid_power": baseline({"P10": "The grid’s plants would supply it."}, "P1")},
        parameters={"EG": worked("net_power", "MWh")},
    )
    return {
        "applicability": conditions(
            "not_required",
            "not_single_cycle",
            "tools_apply",
            "proof_balance",
            "no_earlier_equipment",
        ),
        "scenarios": {"waste_energy": baseline({"W2": "It is flared or released today."})},
        "choices": {
            "facility": usual("existing"),
            "category": usual("1"),
            "proof_of_waste": usual("balance"),
            "gases_interchangeable": usual("no"),
            "streams_interchangeable": usual("no"),
            "f_wcm_method": usual("pure", "No fossil fuel is fired with it."),
            "abnormal_operation": usual("left_out"),
            "uses_electricity": usual("no", "The plant runs on its own output."),
            **choices,
        },
        "parameters": {
            "end_of_life": end_of_life(plant),
            "rated_power": worked("size", "MW"),
            "EF_grid": worked("grid_factor", "tCO2/MWh"),
            **parameters,
        },
        "lists": {"waste_streams": [stream], "recipients": [grid], "auxiliary_fuels": []},
    }
