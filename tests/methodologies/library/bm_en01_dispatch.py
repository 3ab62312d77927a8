"""Section 4.3.1 of BM EN01 in plain Python, apart from the engine: sort, loop and branch."""

import random
from dataclasses import dataclass, field

from tests.methodologies.library import bm_en01_plants as build

FUELS = {"coal": 0.096, "oil": 0.077, "gas": 0.056}
GRID, FOSSIL_POWER_EFFICIENCY = 0.9, 0.3
TINY = 1e-6


@dataclass
class Site:
    hours: float
    process_heat: float
    electricity: float
    low_over_high: float
    residues: list  # name, GJ, the only generator that fires it or ""
    generators: list  # the arguments of build.generator
    cogenerating: list
    condensing: list
    district: float | None = None
    connected: bool = True

    def project(self):
        plant = build.mill(process_heat=self.process_heat).choose(fossil_power="yes")
        plant.enter(LOC=(self.hours, "h"), h_LOW=(3 * self.low_over_high, "GJ/t"))
        plant.enter(EL_PJ_gross=(self.electricity + 2000, "MWh"), EF_grid=(GRID, "t/MWh"))
        plant.enter(eta_BL_FF=FOSSIL_POWER_EFFICIENCY)
        plant.choose(grid_connection="connected" if self.connected else "project_only")
        if self.district is not None:
            plant.select(heat="H2 H7").choose(district_supply="limited")
            plant.enter(HG_DH_max=(self.district, "GJ"))
        fired = [
            build.residue(name, energy / 10, choices={"only_generator": only})
            for name, energy, only in self.residues
        ]
        return plant.listing(
            biomass=[*fired, build.residue("trash", 900_000, "B3")],
            plant_fuels=[build.fuel(name, factor) for name, factor in FUELS.items()],
            heat_generators=[build.generator(**h) for h in self.generators],
            cogeneration_engines=[build.cogeneration_engine(**i) for i in self.cogenerating],
            power_engines=[build.power_engine(**j) for j in self.condensing],
        )


@dataclass
class Outcome:
    cases: list = field(default_factory=list)
    values: dict = field(default_factory=dict)  # by symbol and item
    feasible: bool = True


def _biomass_heat(site, out):
    """Step 3.1. Gives the heat, each generator's capacity left, and the heat co-fired in it."""
    spare = {h["name"]: h["capacity"] * h["load"] * site.hours for h in site.generators}
    co_fired = dict.fromkeys(spare, 0.0)
    pool = sum(energy for _, energy, only in site.residues if not only)
    able = [h for h in site.generators if h.get("biomass")]
    raised = 0
    for h in sorted(able, key=lambda h: ("least" in h, -h["biomass"])):
        name, least = h["name"], h.get("least", 0)
        fossil_heat = h.get("fossil", 0) * least / (1 - least)
        room = spare[name] / (h["biomass"] + fossil_heat)
        own = min(room, sum(energy for _, energy, only in site.residues if only == name))
        shared = min(pool, room - own)
        pool -= shared
        heat = out.values["HG_BL,BR,h,y", name] = (own + shared) * h["biomass"]
        co_fired[name] = (own + shared) * fossil_heat
        spare[name] -= heat + co_fired[name]
        raised += heat
    return raised, spare, co_fired


def _fossil_fuel(site, out, wanted, spare, co_fired):
    """Step 4.2. Gives the CO2."""
    wanted -= min(wanted, site.district or 0)
    forced = sum(co_fired.values())
    used = min(1, wanted / forced) if forced else 0
    wanted -= forced * used
    emitted = 0
    for h in sorted((h for h in site.generators if h.get("fossil")), key=lambda h: -h["fossil"]):
        taken = min(wanted, spare[h["name"]])
        wanted -= taken
        heat = out.values["HG_BL,FF,h,y", h["name"]] = taken + co_fired[h["name"]] * used
        emitted += heat / h["fossil"] * FUELS[h["fuel"]]
    out.feasible = wanted < TINY
    return emitted


def dispatch(site):
    out = Outcome()
    engines = site.cogenerating + site.condensing
    room = {e["name"]: e["megawatts"] * e["load"] * site.hours for e in engines}
    from_grid = max(0, site.electricity - sum(room.values())) if site.connected else 0
    balance = site.electricity - from_grid
    heat, spare, co_fired = _biomass_heat(site, out)

    demand = site.process_heat
    for i in sorted(site.cogenerating, key=lambda i: -i["efficiency"] / (1 + 1 / i["ratio"])):
        mwh_per_gj = i["efficiency"] / (i["ratio"] + 1) / 3.6
        mwh = min(heat * mwh_per_gj, demand / i["ratio"] / 3.6, room[i["name"]])
        out.values["EL_BL,BR,CG,i,y", i["name"]] = mwh
        heat, demand = heat - mwh / mwh_per_gj, demand - mwh * 3.6 * i["ratio"]
        room[i["name"]] -= mwh
        balance -= mwh

    if heat < TINY:
        out.cases = ["3.2.1.2", "4.1"]
    elif demand < TINY:
        out.cases = ["3.2.2", "3.3"]
    elif demand > heat * site.low_over_high:
        out.cases, heat, demand = ["3.2.3.2", "4.1"], 0, demand - heat * site.low_over_high
    else:
        out.cases, heat, demand = ["3.2.3.3", "3.3"], heat - demand / site.low_over_high, 0

    for j in sorted(site.condensing, key=lambda j: -j["efficiency"]):
        mwh = out.values["EL_BL,BR,PO,j,y", j["name"]] = min(
            heat * j["efficiency"], room[j["name"]]
        )
        heat, balance = heat - mwh / j["efficiency"], balance - mwh

    fossil_heat = 0
    for i in sorted(site.cogenerating, key=lambda i: -i["ratio"]):
        process = min(demand, room[i["name"]] * 3.6 * i["ratio"])
        mwh = out.values["EL_BL,FF,i,y", i["name"]] = process / i["ratio"] / 3.6
        fossil_heat += process * (i["ratio"] + 1.05) / i["ratio"]
        demand, balance = demand - process, balance - mwh
    fossil_heat += demand / site.low_over_high
    emitted = _fossil_fuel(site, out, fossil_heat, spare, co_fired)

    out.cases[1] += ".1" if balance > -TINY else ".2"
    own_factor = 3.6 * min(FUELS.values()) / FOSSIL_POWER_EFFICIENCY
    out.values["BE_y",] = from_grid * GRID + emitted + max(balance, 0) * min(GRID, own_factor)
    out.values["PE_GR2,y",] = max(-balance, 0) * GRID
    return out


def random_site(seed):
    """Four to six generators of every kind, three or four cogeneration engines, and others."""
    chance = random.Random(seed)
    between = chance.uniform

    def boiler(number, kind):
        h = {"name": f"h{number}", "capacity": between(30, 120), "load": between(0.7, 1)}
        if kind != "fossil":
            h["biomass"] = between(0.6, 0.85)
        if kind != "biomass":
            h |= {"fossil": between(0.7, 0.93), "fuel": chance.choice(list(FUELS))}
        return h | ({"least": between(0.05, 0.4)} if kind == "co_fired" else {})

    def engine(name, **rest):
        return {"name": name, "megawatts": between(0.5, 3), "load": between(0.7, 1), **rest}

    kinds = ["biomass", "fossil", "either", "co_fired"]
    kinds += chance.choices(kinds, k=chance.randint(0, 2))
    chance.shuffle(kinds)
    generators = [boiler(*numbered) for numbered in enumerate(kinds)]
    able = ["", "", "", *(h["name"] for h in generators if "biomass" in h)]
    scale = chance.choice([60_000, 400_000, 900_000])
    return Site(
        hours=between(4000, 8000),
        process_heat=between(100_000, 1_300_000),
        electricity=chance.choice([between(5000, 30_000), between(30_000, 120_000)]),
        low_over_high=between(0.75, 0.95),
        residues=[(f"n{n}", between(0.2, 1) * scale, chance.choice(able)) for n in range(3)],
        generators=generators,
        cogenerating=[
            engine(f"i{n}", ratio=between(1.5, 9), efficiency=between(0.55, 0.97))
            for n in range(chance.randint(3, 4))
        ],
        condensing=[
            engine(f"j{n}", efficiency=between(0.04, 0.08)) for n in range(chance.randint(1, 3))
        ],
        district=chance.choice([None, None, between(0, 200_000)]),
        connected=chance.random() < 0.8,
    )
