"""Small BM EN01 projects in round numbers, for one year: 2025."""

from tests.support import Draft, entry


def parameters(**given):
    """Each is a number (a ratio) or a pair of number and unit."""
    return {k: entry(*v) if isinstance(v, tuple) else entry(v) for k, v in given.items()}


def item(name, choices=None, **given):
    return {"id": name, "name": name, "choices": choices or {}, "parameters": parameters(**given)}


def selected(*keys):
    return {key: {"status": "selected"} for key in keys}


def before(*amounts):
    return dict(zip((2022, 2023, 2024), amounts, strict=True))


def residue(name, tonnes, fate="B5", choices=None, **given):
    """Dry tonnes at 10 GJ/t."""
    usual = {"kind": "residue", "fate": fate, "basis": "dry", "transport": "none"}
    usual |= {"fired_before": "no", "surplus_proof": "survey"}
    return item(name, usual | (choices or {}), **{"BF": (tonnes, "t"), "NCV": (10, "GJ/t")} | given)


def biogas(name, volume, fate, registered="no"):
    choices = {"kind": "biogas", "biogas_fate": fate, "biogas_registered": registered}
    choices["measured_by"] = "normal_volume"
    return item(name, choices, BF=(volume, "Nm3"), NCV=(0.02, "GJ/Nm3"))


def fuel(name, factor, tonnes=0, choices=None):
    """At 20 GJ/t."""
    return item(name, choices, FC=(tonnes, "t"), NCV=(20, "GJ/t"), EF_CO2=(factor, "t/GJ"))


def generator(name, capacity, *, biomass=None, fossil=None, fuel="coal", least=None, load=1):
    given = {"CAP_HG": (capacity, "GJ/h"), "LFC_HG": load}
    given |= {"eta_BR": biomass, "eta_FF": fossil, "s_FF_min": least}
    both = "either" if least is None else "co_fired"
    fires = both if biomass and fossil else "biomass" if biomass else "fossil"
    given = {key: number for key, number in given.items() if number is not None}
    return item(name, {"fires": fires, "fuel": fuel}, **given)


def cogeneration_engine(name, megawatts, ratio, efficiency, load=1):
    given = {"CAP_EG_CG": (megawatts, "MW"), "LFC_EG_CG": load, "eta_CG": efficiency, "HPR": ratio}
    return item(name, {"hpr_basis": "design"}, **given)


def power_engine(name, megawatts, efficiency, load=1, choices=None):
    given = {"CAP_EG_PO": (megawatts, "MW"), "LFC_EG_PO": load, "eta_PO": (efficiency, "MWh/GJ")}
    return item(name, choices, **given)


class Plant(Draft):
    def enter(self, **given):
        for key, entered in parameters(**given).items():
            self.set(f"parameters.{key}", entered)
        return self

    def choose(self, **answers):
        for key, answer in answers.items():
            self.set(f"choices.{key}", answer)
        return self

    def select(self, **groups):
        for group, keys in groups.items():
            self.set(f"scenarios.{group}", selected(*keys.split()))
        return self

    def listing(self, **lists):
        for key, items in lists.items():
            self.set(f"lists.{key}", items)
        return self

    def values(self, *symbols):
        """Of 2025. An item follows its symbol after a space."""
        result = self.calculate()
        return [result.find(s.split()[0], 2025, *s.split()[1:]).value for s in symbols]

    def value(self, symbol):
        return self.values(symbol)[0]


def _plant(route):
    period = {"start": "2025-01-01", "end": "2025-12-31"}
    head = {"format": 1, "title": "Test", "methodology": "bm-en01-v1.0", "crediting_period": period}
    plant = Plant(head).choose(route=route, project_type="expansion", residues_from_process="no")
    plant.choose(methane="excluded", wastewater="no", processing_method="none", other_heat="no")
    plant.choose(mechanical_power="no", grid_connection="connected", fossil_power_before="no")
    unit = {"id": "old", "name": "Old", "parameters": {"end_of_life": "2045-01-01"}}
    plant.listing(site_fuels=[], existing_equipment=[unit], plant_fuels=[fuel("coal", 0.1)])
    return plant.enter(EF_grid=(0.8, "t/MWh"), GWP_CH4=(25, "t/t"))


def mill(bagasse=9000, process_heat=57_600):
    """Over its 1,000 hours the turbine can give 4,000 MWh and 57,600 GJ, from 72,000 GJ.

    A tonne of bagasse gives 8 GJ of heat, and 0.8 of the header's heat reaches the process.
    """
    plant = _plant("cogeneration").select(power="P2 P7", heat="H2").choose(fossil_power="no")
    plant.enter(EL_PJ_gross=(22_000, "MWh"), EL_PJ_aux=(2500, "MWh"), EL_PJ_imp=(500, "MWh"))
    plant.enter(HC_BL=(process_heat, "GJ"), LOC=(1000, "h"))
    return plant.enter(h_HIGH=(3, "GJ/t"), h_LOW=(2.4, "GJ/t")).listing(
        biomass=[residue("bagasse", bagasse), residue("trash", 20_000, "B3")],
        heat_generators=[generator("wet", 200, biomass=0.8), generator("black", 200, fossil=0.8)],
        cogeneration_engines=[cogeneration_engine("back", 4, ratio=4, efficiency=1)],
        power_engines=[power_engine("condensing", 2, 0.05)],
    )


def power_station(*plants, own=0, net=50_000):
    """Fossil power emits 1.2 t/MWh and the grid 0.8. `own` is the tonnes of B5."""
    plant = _plant("power").select(power="P2 P7" if plants else "P7")
    plant.enter(EL_PJ_gross=(net + 5000, "MWh"), EL_PJ_aux=(5000, "MWh"), eta_BL_FF=0.3)
    biomass = [residue("bought", 90_000, "B1"), *([residue("own", own)] if own else [])]
    return plant.listing(biomass=biomass, baseline_plants=list(plants))


def boiler_house():
    """80,000 GJ of heat, from 90,000 GJ of husk and 10,000 GJ of coal."""
    plant = _plant("heat").select(heat="H2").choose(generates_power="no", biomass_before="no")
    coal = fuel("coal", 0.1, 500)
    coal["parameters"] |= parameters(FC_historic=(4000, "t"))
    plant.enter(HG_PJ_total=(80_000, "GJ"), eta_heat_FF=0.9, EC_PJ=(100, "MWh"), EC_PJ_TDL=0.1)
    return plant.listing(biomass=[residue("husk", 9000, "B3")], fossil_fuels=[coal])
