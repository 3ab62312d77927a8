"""Calorific values as laboratories and invoices state them, turned into the net value needed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...engine import (
    Choice,
    Collection,
    Declaration,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    Timing,
    constant,
    equation,
)
from ...engine.citations import GENERAL_RULES

CITE = GENERAL_RULES.at("calorific values")
OF_BIOMASS = Reading(
    CITE,
    "A calorific value of biomass that is stated as received, or gross, is turned into the net "
    "value of its dry matter. Evaporating its water takes 2.443 GJ/t, and the water that its "
    "hydrogen forms takes 21.22 GJ for a tonne of hydrogen.",
)
OF_FOSSIL_FUEL = Reading(
    CITE,
    "A fossil fuel’s gross calorific value is taken to lie above its net value by 3.6% for Indian "
    "coal and lignite, 5% for other coal and for oil, and 10% for gas, as in appendix B of the "
    "user guide to India’s CO₂ Baseline Database (Central Electricity Authority, version 21).",
)
_EVAPORATION, _OF_HYDROGEN = constant(2.443, "GJ/t"), constant(21.22, "GJ/t")
_LEAST_DRY = constant(11, "GJ/t")  # rice straw, the poorest residue, has about 12.5
_GROSS = {
    "gross_indian_coal": ("Gross, of Indian coal or lignite", 1.036),
    "gross": ("Gross, of other coal, a waste or an oil", 1.05),
    "gross_gas": ("Gross, of a gas", 1.1),
}


class _Stated:
    """`parameter` is the net value. Reading it converts the figure, if that is stated otherwise."""

    def __init__(self, net: Parameter, options: tuple[Option, ...]) -> None:
        self.basis = Choice(
            f"{net.key}_basis",
            f"{net.label.partition(' (')[0].removeprefix('Net ').capitalize()}: how it is stated",
            options=options,
            default=options[0].key,
            cite=CITE,
        )
        self.stated = replace(
            net,
            key=f"{net.key}_stated",
            label=f"{net.label.partition(' (')[0].removeprefix('Net ').capitalize()}, as stated",
            symbol="CV_" + net.symbol.partition("_")[2],
            default=None,
            procedure="A reputed laboratory, to international standards, on the basis chosen.",
        )


class BiomassValue(_Stated):
    def __init__(
        self,
        net: Parameter,
        listed: Collection,
        measured_by: Choice,
        moisture: Callable[[Scope], Expr],
    ) -> None:
        super().__init__(
            net,
            (
                Option("dry_net", "Net, of the dry matter"),
                Option("received_net", "Net, as received"),
                Option("received_gross", "Gross, as received", "As on most Indian invoices."),
                Option("dry_gross", "Gross, of the dry matter", "As a bomb calorimeter gives it."),
            ),
        )
        self.stated = replace(self.stated, typical={"GJ/t": (3, 40)})
        hydrogen = Parameter(
            "hydrogen",
            "Hydrogen, as a share of the dry mass",
            symbol="w_H,k",
            unit="ratio",
            timing=Timing.FIXED,
            cite=CITE,
            help="From the ultimate analysis. Wood has about 6%, and rice husk about 5%.",
            data_source="The laboratory’s ultimate analysis",
        )

        @equation(net.symbol, "GJ/t", cite=CITE, per=listed, readings=(OF_BIOMASS,))
        def converted(k: Scope) -> Expr:
            """Net calorific value of the dry matter."""
            basis, value = k[self.basis], k[self.stated]
            if basis == "received_net":
                return (value + _EVAPORATION * moisture(k)) / (1 - moisture(k))
            gross = value if basis == "dry_gross" else value / (1 - moisture(k))
            left = gross - _OF_HYDROGEN * k[hydrogen]
            message = "The gross value is too low for a fuel with that much hydrogen."
            k.require(left > 0, message, "Check both, and their units.", at=self.stated)
            return left

        def instead(k: Scope) -> Expr | None:
            return converted(k) if k[measured_by] == "mass" and k[self.basis] != "dry_net" else None

        self._measured_by = measured_by
        self.parameter = replace(net, instead=instead)
        self.members: tuple[Declaration, ...] = (self.basis, self.parameter, self.stated, hydrogen)

    def check_is_dry(self, k: Scope) -> None:
        if k[self._measured_by] != "mass" or k[self.basis] != "dry_net":
            return
        if (k[self.parameter] < _LEAST_DRY).value == 1:
            message = (
                "Its calorific value is too low for dry biomass, and looks like that of the wet "
                "fuel. With dry tonnes that counts the water twice. If the figure is as "
                f"received, say so under “{self.basis.label}”, and it is converted."
            )
            node = k[self.parameter]
            k.report("wet-calorific-value", Severity.WARNING, message, CITE, node, self.parameter)


class FossilValue(_Stated):
    def __init__(self, net: Parameter, listed: Collection) -> None:
        gross = (Option(key, label) for key, (label, _) in _GROSS.items())
        super().__init__(net, (Option("net", "Net"), *gross))
        yearly = net.timing is not Timing.FIXED

        @equation(
            net.symbol, net.unit, cite=CITE, per=listed, yearly=yearly, readings=(OF_FOSSIL_FUEL,)
        )
        def converted(i: Scope) -> Expr:
            """Net calorific value, from the gross."""
            return i[self.stated] / _GROSS[i[self.basis]][1]

        self.parameter = replace(
            net, instead=lambda i: None if i[self.basis] == "net" else converted(i)
        )
        self.members: tuple[Declaration, ...] = (self.basis, self.parameter, self.stated)
