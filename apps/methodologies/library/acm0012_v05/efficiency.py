"""The ways in which the text lets a baseline plant's efficiency be set."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from ...engine import EFFICIENCY, Choice, Declaration, Expr, Option, Parameter, Scope, Timing
from ...tools import tool09
from .text import ACM0012, YEARLY, prescribed_efficiency

Plant = Literal["power", "heat", "cogeneration"]

_PARAGRAPHS = {"power": (75, 79), "heat": (85, 86, 87), "cogeneration": (90, 91)}
_USUAL = {"power": (0.15, 0.65), "heat": (0.5, 1.0), "cogeneration": (0.4, 0.95)}
_METHODS = {
    "tool": Option("tool", "By TOOL09"),
    "optimal": Option(
        "optimal",
        "A constant, found under the best operating conditions",
        "Design fuel, best load and excess air, and favourable weather.",
    ),
    "load_curve": Option(
        "load_curve",
        "Read from a load curve at each year’s load",
        "The maker’s curve, or one fitted to supervised tests at ten or more loads.",
    ),
    "makers": Option("makers", "The highest of two or more manufacturers’ figures"),
    "default": Option(
        "default",
        "The text’s conservative default",
        "60% for power, 90% for cogeneration and 100% for heat.",
    ),
    "direct": Option("direct", "100%, as the fuel is fired in the process itself"),
}
_OFFERED = {
    ("power", False): ("makers", "default"),
    ("heat", True): ("tool", "optimal", "default", "direct"),
    ("heat", False): ("makers", "default", "direct"),
    ("cogeneration", True): ("optimal", "load_curve", "default"),
    ("cogeneration", False): ("makers", "default"),
}


class Efficiency:
    """The efficiency of one baseline plant. `exists` tells an existing one from a reference one."""

    def __init__(
        self, key: str, plant_name: str, symbol: str, plant: Plant, exists: Callable[[Scope], bool]
    ) -> None:
        label = f"Efficiency of {plant_name}"
        self._plant, self._cite = plant, ACM0012.para(*_PARAGRAPHS[plant])
        self._method = Choice(
            f"{key}_method",
            f"How is the efficiency of {plant_name} set?",
            options=lambda scope: tuple(_METHODS[m] for m in _OFFERED[plant, exists(scope)]),
            cite=self._cite,
        )

        def entered(its_key: str, timing: Timing) -> Parameter:
            return Parameter(
                its_key,
                label,
                symbol=symbol,
                unit="ratio",
                timing=timing,
                bounds=EFFICIENCY,
                typical={"ratio": _USUAL[plant]},
                cite=ACM0012.parameter_table(1),
                help="Useful energy out, over the net calorific value of the fuel.",
                data_source="Manufacturers, operators of similar plants, or the project’s tests",
                monitoring=YEARLY if timing is Timing.YEARLY else None,
            )

        constant = entered(key, Timing.FIXED)
        self._found: dict[str, Callable[[Scope], Expr]] = dict.fromkeys(
            ("optimal", "makers"), lambda scope: scope[constant]
        )
        self.members: tuple[Declaration, ...] = (self._method, constant)
        if plant == "heat":
            cite = ACM0012.parameter_table(1)
            tool = tool09.BaselineEfficiency(f"{key}_tool", label, symbol, cite, "boiler")
            self._found["tool"] = tool
            self.members += tool.members
        if plant == "cogeneration":
            at_load = entered(f"{key}_at_load", Timing.YEARLY)
            self._found["load_curve"] = lambda scope: scope[at_load]
            self.members += (at_load,)

    def __call__(self, scope: Scope) -> Expr:
        method = scope[self._method]
        if method in self._found:
            return self._found[method](scope)
        return prescribed_efficiency(scope, self._plant, self._cite)
