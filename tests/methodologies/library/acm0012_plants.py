"""Small ACM0012 projects for tests, in round numbers whose results can be worked out on paper."""

from tests.support import Draft, entry

FAR_OFF = {"value": "2050-01-01"}
STREAM = "waste_streams.stream"
HISTORY = (2018, 2019, 2020)


def selecting(*keys):
    return dict.fromkeys(keys, "selected")


def history(values, unit):
    return entry(dict(zip(HISTORY, values, strict=True)), unit)


def series(values, unit):
    return entry({2021: values}, unit)


def item(its_id, choices=None, **parameters):
    return {
        "id": its_id,
        "name": its_id.title(),
        "choices": choices or {},
        "parameters": parameters,
    }


def grid(mwh=1000):
    scenarios = {"grid_power": selecting("P10")}
    return item("grid", {"role": "grid"}, EG=entry(mwh, "MWh")) | {"scenarios": scenarios}


def works(*alternatives, its_id="works", role="own", standing="existing", **parameters):
    """A recipient that takes whatever its alternatives imply: 1,000 MWh, if electricity."""
    kinds = {"P": "power", "H": "heat", "M": "mechanical"}
    scenarios = {
        name: selecting(*keys)
        for letter, name in kinds.items()
        if (keys := [key for key in alternatives if key[0] == letter])
    }
    choices = {
        "role": role,
        "standing": standing,
        "receives_electricity": "yes" if "power" in scenarios else "no",
        "receives_heat": "yes" if "heat" in scenarios else "no",
        "receives_mechanical": "yes" if "mechanical" in scenarios else "no",
    }
    given = {"EG": entry(1000, "MWh"), "HG_BL_MAX": entry(1000, "TJ")} | parameters
    return item(its_id, choices, **given) | {"scenarios": scenarios}


def plant(*recipients, last_year=2021, **lists):
    """Waste heat at an existing facility. Both factors are 1, and the grid's is 0.8 t/MWh."""
    return Draft(
        {
            "format": 1,
            "title": "Test",
            "methodology": "acm0012-v05.0",
            "crediting_period": {"start": "2021-01-01", "end": f"{last_year}-12-31"},
            "scenarios": {"waste_energy": selecting("W2")},
            "choices": {
                "facility": "existing",
                "category": "1",
                "proof_of_waste": "balance",
                "gases_interchangeable": "no",
                "f_cap_method": "stated",
                "f_wcm_method": "pure",
                "abnormal_operation": "left_out",
                "uses_electricity": "no",
            },
            "parameters": {
                "end_of_life": FAR_OFF,
                "h_abnormal": entry(0, "h"),
                "f_cap": entry(1),
                "EF_grid": entry(0.8, "t/MWh"),
            },
            "lists": {
                "waste_streams": [item("stream", {"form": "heat"})],
                "recipients": list(recipients or [grid()]),
                "auxiliary_fuels": [],
                **lists,
            },
        }
    )


def answering(draft, at="", **choices):
    for key, answer in choices.items():
        draft.set(f"{at and f'lists.{at}.'}choices.{key}", answer)
    return draft


def entering(draft, at="", **parameters):
    for key, given in parameters.items():
        draft.set(f"{at and f'lists.{at}.'}parameters.{key}", given)
    return draft


def partly_recovered(draft):
    return answering(draft, category="2").set("scenarios.waste_energy", selecting("W5"))


def greenfield(draft, f_practice):
    answering(draft, facility="greenfield", f_cap_greenfield_method="none")
    answering(draft, practice_option="design", too_few_facilities="yes")
    entering(draft, f_practice=entry(f_practice))
    return partly_recovered(draft) if f_practice else draft


def captive(its_id="captive", capacity=5000, **parameters):
    """100 t/TJ at 36% is 1 t/MWh."""
    given = {
        "EG_BL_MAX": entry(capacity, "MWh"),
        "EF_CO2": entry(100, "t/TJ"),
        "eta_plant": entry(0.36),
        "end_of_life": FAR_OFF,
    }
    return item(its_id, {"recipient": "works", "kind": "captive"}, **given | parameters)


def with_new_plant(draft):
    """75 t/TJ at 45% is 0.6 t/MWh."""
    answering(draft, "recipients.works", eta_new_plant_method="makers")
    return entering(
        draft, "recipients.works", new_plant_EF_CO2=entry(75, "t/TJ"), eta_new_plant=entry(0.45)
    )


def boiler(its_id="boiler", standing="existing", method="optimal", **parameters):
    """80 t/TJ at 80% is 100 t/TJ."""
    choices = {"recipient": "works", "standing": standing, "eta_EP_method": method}
    given = {"EF_CO2": entry(80, "t/TJ"), "eta_EP": entry(0.8), "end_of_life": FAR_OFF}
    return item(its_id, choices, **given | parameters)


def heat_use(its_id="use", tj=10, **choices):
    given = {"recipient": "works", "process_heat": "net", "f_wcm_method": "plant"} | choices
    return item(its_id, given, HG_process=entry(tj, "TJ"))


def heat_plant(*uses, **lists):
    lists = {"heat_uses": list(uses or [heat_use()]), "heat_sources": [boiler()]} | lists
    return plant(works("H6"), **lists)


def drive(displaces="motor", case="2a", capacity=5000, **choices):
    """900 MWh, which is 3.24 TJ. The old drive is 90% efficient, and a new one 96%."""
    given = {"recipient": "works", "displaces": displaces, "case": case, "fed_by": "grid"}
    return item(
        "pump",
        given | choices,
        MG_PJ=entry(900, "MWh"),
        MG_BL_MAX=entry(capacity, "MWh"),
        eta_mech=entry(0.9),
        eta_mech_new=entry(0.96),
        end_of_life=FAR_OFF,
    )


def cogeneration_plant(*alternatives, **lists):
    """90 t/TJ at 75% is 120 t/TJ."""
    draft = plant(works(*alternatives), heat_uses=[heat_use()], **lists)
    answering(draft, eta_cogeneration_method="optimal")
    return entering(
        draft,
        cogeneration_EF_CO2=entry(90, "t/TJ"),
        eta_cogeneration=entry(0.75),
        cogeneration_end_of_life=FAR_OFF,
    )


def baseline(draft, *equations):
    """The first year's baseline emissions. It has to reach each of these equations."""
    result = draft.calculate()
    reached = {place for q in result.quantities for place in q.name.cite.places if _is_own(q)}
    assert {f"eq. {number}" for number in equations} <= reached
    return result.years[0].baseline.value


def _is_own(quantity):
    return quantity.name.cite.source.code == "ACM0012"


def value(draft, symbol, *items):
    return draft.calculate().find(symbol, 2021, *items).value


def flaring(assist):
    """10,000 t of gas now. Flaring took 2 GJ of fuel and 4 GJ of steam for a tonne."""
    draft = answering(plant(grid(200_000)), STREAM, form="gas", flaring=assist)
    entering(draft, EF_grid=entry(0, "t/MWh"))  # so that flaring alone earns
    answering(draft, STREAM, eta_boiler_method="optimal")
    return entering(
        draft,
        STREAM,
        Q_WCM=entry(10_000, "t"),
        Q_WG_flared=history([5000, 10_000, 15_000], "t"),
        Q_ff_flare=history([20, 20, 20], "TJ"),
        Q_st_flare=history([30, 40, 50], "TJ"),
        flare_EF_CO2=entry(56, "t/TJ"),
        boiler_EF_CO2=entry(75, "t/TJ"),
        eta_boiler=entry(0.8),
    )


def turbine_plant(case="2a", capacity=5000):
    alternatives = {"2a": ["M2"], "2b_i": ["M3"], "2b_ii": ["M2", "M3"]}[case]
    boilers = {"M2": boiler(ws=entry(0.5)), "M3": boiler("new", "new", "makers", ws=entry(0.5))}
    return plant(
        works(*alternatives),
        drives=[drive("turbine", case, capacity)],
        heat_sources=[boilers[key] for key in alternatives],
    )


def calciner(process_heat):
    """CaCO3 → CaO + CO2 takes 178 kJ/mol, and 1e5 kmol of it 17.8 TJ."""
    species = [
        item(
            name,
            {"use": "use", "side": side},
            M=series([60_000, 40_000], "kmol"),
            HF=entry(formation, "kJ/mol"),
        )
        for name, side, formation in (
            ("rock", "in", -1207),
            ("lime", "out", -635),
            ("gas", "out", -394),
        )
    ]
    use = heat_use(process_heat=process_heat, heat_of_reaction="yes")
    return heat_plant(use, reaction_species=species)


def feeds(fed_to="main unit", gas=(1000, 3000), heat=(100, 300), coal=(50, 150)):
    return [
        item(
            f"gas-{fed_to[:3]}",
            {"kind": "waste", "stream": "stream", "fed_to": fed_to},
            Q_h=series(gas, "t"),
            t_h=series(heat, "°C"),
        ),
        item(
            f"coal-{fed_to[:3]}",
            {"kind": "fossil", "fed_to": fed_to},
            Q_h=series(coal, "t"),
            NCV=entry(25, "GJ/t"),
        ),
    ]


def hourly(listed):
    return answering(burning_gas(plant(hourly_feeds=listed)), f_wcm_method="hourly")


def burning_gas(draft):
    """With the usual feeds: gas 1,000 × 2.1 + 3,000 × 2.3 = 9,000 GJ, and coal 5,000 GJ."""
    answering(draft, STREAM, form="gas", flaring="none")
    return entering(draft, STREAM, Cp=entry(1, "kJ/(kg K)"), NCV=entry(2, "GJ/t"))


def method_2(draft=None, used=50):
    draft = answering(draft or plant(), f_cap_method="method_2", no_waste_history="yes")
    entering(answering(draft, production_basis="design"), Q_BL_product=entry(20_000, "t/yr"))
    answering(draft, STREAM, measured_by="energy")
    return entering(draft, STREAM, Q_WCM=entry(used, "TJ"), q_wcm_per_t=entry(2, "GJ/t"))
