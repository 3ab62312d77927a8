"""The waste: what it is made of, how much carbon it holds and how much of that can decay."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...engine import (
    EFFICIENCY,
    FRACTION,
    ITEM,
    Bounds,
    Choice,
    Declaration,
    Equation,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Severity,
    Timing,
    choose,
    constant,
    equation,
    total,
)
from ...engine.quantities import Input
from ..declaring import Default, by_class, classes_of, prescribed, row
from ..overrides import watched
from ..sources import TOOL04
from .samples import Samples
from .site import CONSTANTS, MODEL, Application, Site, fixed_share, uncertainty_limit

_CARBON, _RATES = "tool04-carbon", "tool04-decay-rates"
_MUNICIPAL = {
    "food": "Food",
    "garden": "Garden waste",
    "paper": "Paper and cardboard",
    "textiles": "Textiles",
    "wood": "Wood",
}
_SLUDGES = ("paper-sludge", "industrial-sludge", "domestic-sludge")
_STRAW = Option("straw", "Straw", "The tool gives its decay rate, but not its carbon.")


@dataclass(frozen=True, eq=False)
class Component:
    """Waste that decays at one rate: a residual waste, or one part of municipal waste."""

    tag: str  # stands for j in its symbols
    carbon: Parameter
    rate: Parameter
    opening_stock: Parameter
    share: Parameter | None = None


def _kinds(scope: Scope) -> tuple[Option, ...]:
    listed = classes_of(_CARBON)(scope)
    return listed if any(option.key == _STRAW.key for option in listed) else (*listed, _STRAW)


def _component(prefix: str, tag: str, carbon: Default, rate: Default) -> Component:
    suffix, of = ("", "") if tag == "j" else (f"_{tag}", f" ({_MUNICIPAL[tag].lower()})")
    return Component(
        tag,
        fixed_share(
            f"{prefix}DOC{suffix}",
            f"Degradable organic carbon, as a share of mass{of}",
            f"DOC_{tag}",
            carbon,
            "For a waste that fits no kind, measure it once by loss on ignition.",
        ),
        Parameter(
            f"{prefix}k{suffix}",
            f"Decay rate{of}",
            symbol=f"k_{tag}",
            unit="1/yr",
            timing=Timing.FIXED,
            bounds=Bounds(0, 5),
            default=rate,
            typical={"1/yr": (0, 0.7)},
            cite=MODEL,
        ),
        Parameter(
            f"{prefix}decay_opening_stock{suffix}",
            f"Earlier waste not yet decayed when this crediting period starts{of}",
            symbol=f"R_{tag},0",
            unit="t",
            timing=Timing.FIXED,
            cite=MODEL,
            help="Renewing a project fills this in from the last period’s estimate. Replace it "
            "with what the monitored tonnages give.",
            data_source="The decay model, run on the waste of earlier years",
        ),
    )


def _municipal_part(prefix: str, kind: str, site: Site) -> Component:
    def rate(j: Scope) -> Lookup | None:
        climate = j[site.climate]
        why = "The tool’s rate in this climate."
        return Lookup(_RATES, f"{kind}/{climate}", why=why) if climate else None

    share = Parameter(
        f"{prefix}decay_share_{kind}",
        f"{_MUNICIPAL[kind]}, as a share of the wet waste",
        symbol=f"p_{kind},y",
        unit="ratio",
        bounds=FRACTION,
        cite=TOOL04.eq(7),
        help="The mean of the year’s samples. What the five shares leave is taken as inert.",
        data_source="Sorting and weighing samples",
        monitoring=Monitoring.at(Interval.QUARTER, samples=3),
    )
    return replace(_component(prefix, kind, row(_CARBON, kind), rate), share=share)


class Waste:
    def __init__(
        self,
        prefix: str,
        application: Application,
        site: Site,
        model: Choice | None = None,
        pattern: Parameter | None = None,
    ) -> None:
        """Monthly samples are offered only with the choice of `model` and the monthly `pattern`."""
        self._application, self._generous = application, site.generous
        self._samples = Samples(prefix, _MUNICIPAL, model, pattern) if model and pattern else None
        sampling = (self._samples.choice,) if self._samples else ()
        samples = self._samples.parameters.values() if self._samples else ()
        self._stream = Choice(
            f"{prefix}decay_stream",
            "Make-up of the waste",
            options=(
                Option("residual", "One kind throughout", "A biomass residue or digestate, say."),
                Option("municipal", "Mixed municipal solid waste"),
            ),
            default="residual",
            cite=TOOL04.at("definitions"),
        )
        self._kind = Choice(
            f"{prefix}decay_waste",
            "Kind of waste",
            options=_kinds,
            default="",
            cite=MODEL,
            help="Fills in its carbon and its decay rate. If none fits, take the similar kind "
            "that gives the fewest credits.",
        )
        self._sludge_basis = Choice(
            f"{prefix}decay_sludge",
            "Carbon of the sludge",
            options=(
                Option("default", "The default, or a value entered"),
                Option("dry_matter", "Scaled by its measured organic dry matter"),
            ),
            default="default",
            cite=MODEL,
        )
        self._decaying_basis = Choice(
            f"{prefix}decay_potential",
            "Basis of the share of carbon that decays",
            options=(
                Option("entered", "A value entered, or the default where it is allowed"),
                Option("bmp", "From fermentation tests of the methane potential (BMP)"),
            ),
            default="entered",
            cite=TOOL04.eq(9, 10, 11),
        )
        self._residual = _component(
            prefix,
            "j",
            by_class(_CARBON, self._kind, why="The tool’s value for this kind of waste."),
            by_class(_RATES, self._kind, site.climate, why="The rate for this waste and climate."),
        )
        self._municipal = tuple(_municipal_part(prefix, kind, site) for kind in _MUNICIPAL)
        self.every_component = (self._residual, *self._municipal)
        self._decaying = fixed_share(
            f"{prefix}DOC_f",
            "Share of the degradable carbon that decays",
            "DOC_f",
            self._default_decaying,
            "The default of 0.5 is for municipal waste and existing sites only. For any other "
            "waste it has to come from fermentation tests.",
        )
        dry_matter = Parameter(
            f"{prefix}decay_dry_matter",
            "Organic dry matter, as a share of the wet sludge",
            symbol="ODM_j",
            unit="ratio",
            timing=Timing.FIXED,
            bounds=EFFICIENCY,
            cite=MODEL,
            data_source="Laboratory analysis",
        )
        self._potential = Parameter(
            f"{prefix}decay_BMP",
            "Biochemical methane potential",
            symbol="BMP_j",
            unit="tCH4/t",
            timing=Timing.FIXED,
            bounds=FRACTION,
            cite=TOOL04.eq(9, 10, 11),
            help="Per tonne on the basis, wet or dry, on which the waste’s tonnes are counted.",
            data_source="Fermentation tests",
            procedure="The mean of three or more tests on different batches, each of at least "
            "500 g and run until no more gas forms.",
        )
        self._shares = [part.share for part in self._municipal if part.share]
        self.choices: tuple[Declaration, ...] = (
            self._stream,
            *sampling,
            self._kind,
            self._sludge_basis,
            self._decaying_basis,
        )
        self.parameters: tuple[Declaration, ...] = (
            *self._shares,
            *samples,
            *(p for part in self.every_component for p in (part.carbon, part.rate)),
            dry_matter,
            self._decaying,
            self._potential,
            *(part.opening_stock for part in self.every_component),
        )

        @equation("DOC_j", "ratio", cite=MODEL, per=ITEM, yearly=False)
        def sludge_carbon(j: Scope) -> Expr:
            """Degradable organic carbon of the sludge, as a share of mass."""
            kind = j[self._kind]
            usual = prescribed(j, CONSTANTS, f"dry-matter/{kind}", "ODM_default", "ratio", MODEL)
            return (
                prescribed(j, _CARBON, kind, "DOC_default", "ratio", MODEL) * j[dry_matter] / usual
            )

        self._sludge_carbon = sludge_carbon
        site.floors |= {"b": self._floor_of_carbon, "g": self._floor_of_decay}
        self._tested = {
            "residual": self._from_tests(site, 11),
            "municipal": self._from_tests(site, 9, 10),
        }

    def _samples_in_use(self, j: Scope) -> Samples | None:
        return self._samples if self._samples and self._samples.are_used(j) else None

    def components(self, j: Scope) -> tuple[Component, ...]:
        if j[self._stream] == "residual":
            return (self._residual,)
        if samples := self._samples_in_use(j):
            samples.check(j)
            return self._municipal
        j.require(
            total(j[share] for share in self._shares) <= 1,
            "The shares of the waste add up to more than 100%.",
            "Check each share and its unit.",
            at=self._shares[0],
        )
        return self._municipal

    def part_of(self, j: Scope, part: Component, whole: Expr) -> Expr:
        """W_j, from the year's waste."""
        if part.share is None:
            return whole
        samples = self._samples_in_use(j)
        return whole * (samples.share[part.tag](j) if samples else j[part.share])

    def by_month(self, j: Scope, part: Component, pattern: Parameter) -> Expr:
        """A series in proportion to what arrives of this component in each month."""
        if part.share and (samples := self._samples_in_use(j)):
            return samples.by_month(j, part.tag)
        return j[pattern]

    def carbon(self, j: Scope, part: Component) -> Expr:
        """DOC_j."""
        is_sludge = part is self._residual and j[self._kind] in _SLUDGES
        if is_sludge and j[self._sludge_basis] == "dry_matter":
            return self._sludge_carbon(j)
        return watched(j, part.carbon, self._generous)

    def decaying(self, j: Scope) -> Expr:
        """DOC_f."""
        if j[self._decaying_basis] == "bmp":
            return self._tested[j[self._stream]](j)
        share = watched(j, self._decaying, self._generous, "Work it out from fermentation tests.")
        origin = share.origin if isinstance(share, Input) else None
        if origin and origin.kind != "measured" and self._default_decaying(j) is None:
            message = (
                "DOC_f is not stated to be measured. For a residual waste the tool allows no "
                "default: it has to come from fermentation tests."
            )
            always = j.narrowed(None, j.items)
            always.report("doc-f-not-measured", Severity.WARNING, message, TOOL04.eq(11), share)
        return share

    def _floor_of_carbon(self, j: Scope) -> Expr | None:
        """Carbon that is taken from the tool's table is not measured."""
        parts = (self._residual,) if j[self._stream] == "residual" else self._municipal
        shares = [self.carbon(j, part) for part in parts]
        by_default = all(isinstance(s, Input) and s.origin and s.origin.row for s in shares)
        return uncertainty_limit(j, "b", "upper") if by_default else None

    def _floor_of_decay(self, j: Scope) -> Expr | None:
        if self._application != "B":
            return None
        high = uncertainty_limit(j, "g", "upper")
        if j[self._stream] != "residual":
            return high
        fast = j[self._residual.rate] > constant(0.2, "1/yr")
        labels = ("it decays fast", "it decays slowly")
        return choose(fast, uncertainty_limit(j, "g", "lower"), high, labels)

    def _default_decaying(self, j: Scope) -> Lookup | None:
        if self._application == "A":
            return Lookup(CONSTANTS, "decaying", why="The default for an existing site.")
        if j[self._stream] == "municipal":
            return Lookup(CONSTANTS, "decaying", why="The default for municipal waste.")
        return None

    def _carbon_in_mix(self, j: Scope, part: Component) -> Expr:
        carbon = self.carbon(j, part)
        if part.share is None:
            return carbon
        samples = self._samples_in_use(j)
        return (samples.plain_mean(j, part.tag) if samples else j[part.share]) * carbon

    def _from_tests(self, site: Site, *numbers: int) -> Equation:
        cite = TOOL04.eq(*numbers)

        @equation("DOC_f", "ratio", cite=cite, per=ITEM, yearly=False)
        def decaying(j: Scope) -> Expr:
            """Share of the degradable carbon that decays, from the methane potential."""
            first = j.years()[0]  # the tests hold for the whole period
            carbon = total(self._carbon_in_mix(first, part) for part in self.components(first))
            reached = prescribed(j, CONSTANTS, "bmp-correction", "f_BMP", "ratio", cite)
            released = reached * constant(12 / 16, "t/tCH4", "12/16") * j[self._potential]
            share = released / (j[site.methane_share] * carbon)
            message = "It needs more carbon than the waste holds: DOC_f would be above 1."
            remedy = "Check its unit, and that it is on the same basis as the carbon share."
            j.require(share <= 1, message, remedy, at=self._potential)
            return share

        return decaying
