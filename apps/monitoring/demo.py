"""The demo's monitored project: a made-up mill's logs, its meters, and two calculated periods."""

from __future__ import annotations

import copy
import random
from collections.abc import Iterator
from datetime import date, timedelta

from apps.accounts.models import User
from apps.jobs import runner
from apps.projects.models import Project, Run
from apps.projects.services import project_create, run_start

from . import periods
from .calculation import bases
from .calculation.meters import add_months
from .calculation.plan import Plan
from .importing import services
from .importing.mapping import Mapped
from .models import Meter, MonitoringPeriod
from .storage import frame_of

PERIODS = ((date(2021, 1, 1), date(2022, 3, 31)), (date(2022, 4, 1), date(2023, 3, 31)))
SCALE_DOWN = (date(2022, 8, 9), date(2022, 8, 12))  # the coal feeder's scale is away for repair
MISTYPED = date(2021, 6, 14)
HEAT, POWER = "parameters.HG_PJ_total", "parameters.EC_PJ"
HUSK, COAL = "lists.biomass.husk.parameters", "lists.fossil_fuels.coal.parameters"
DIESEL = "lists.site_fuels.diesel.parameters"

NOTES = {
    "system": "The shift engineer logs the meters at midnight. The accounts office keeps the "
    "invoices, and counts the husk store at each month’s end.",
    "sampling": "Moisture is measured on each day’s composite sample. A laboratory tests the "
    "calorific value every month.",
}
INCREASE = {"increase": "The PDD expected natural gas to be co-fired in 2023, and none was."}

# Each meter's type, place and accuracy class.
METERS = {
    "Steam flow meter": ("Vortex", "Main steam header", 1.0),
    "Steam pressure transmitter": ("Piezoresistive", "Main steam header", 0.25),
    "Steam thermometer": ("Pt100", "Main steam header", 0.5),
    "Feedwater thermometer": ("Pt100", "After the deaerator", 0.5),
    "Husk belt weigher": ("Belt scale", "Husk conveyor", 0.5),
    "Coal feeder scale": ("Gravimetric feeder", "Coal bunker", 0.5),
    "Boiler house meter": ("Three-phase electronic", "Boiler house switchboard", 0.2),
}
# Each column's parameter, role and meter.
COLUMNS = {
    "Steam flow": (HEAT, "steam_flow", "Steam flow meter"),
    "Steam pressure": (HEAT, "steam_pressure", "Steam pressure transmitter"),
    "Steam temperature": (HEAT, "steam_temperature", "Steam thermometer"),
    "Feedwater temperature": (HEAT, "feedwater_temperature", "Feedwater thermometer"),
    "Husk fired": (f"{HUSK}.BF_wet", "main", "Husk belt weigher"),
    "Husk moisture": (f"{HUSK}.moisture", "main", ""),
    "Coal fired": (f"{COAL}.FC", "main", "Coal feeder scale"),
    "Electricity": (POWER, "main", "Boiler house meter"),
    "Electricity invoiced": (POWER, "check", ""),
    "Husk purchased": (f"{HUSK}.BF_wet", "purchases", ""),
    "Husk stock": (f"{HUSK}.BF_wet", "stock", ""),
    "Husk NCV": (f"{HUSK}.NCV", "main", ""),
    "Diesel": (f"{DIESEL}.FC", "main", ""),
}


def _files() -> Iterator[tuple[str, list[str]]]:
    dice = random.Random(2021)
    log = [
        "Date,Steam flow (t),Steam pressure (barg),Steam temperature (°C),"
        "Feedwater temperature (°C),Husk fired (t),Husk moisture (%),Coal fired (t),"
        "Electricity (kWh)"
    ]
    accounts = [
        "Start,End,Electricity invoiced (kWh),Husk purchased (t),Husk stock (t),"
        "Husk NCV (GJ/t),Diesel (t)",
        "2020-12-01,2020-12-31,,,2100,,",
    ]
    month, stock = PERIODS[0][0], 2100
    while month < PERIODS[-1][1]:
        following, fired, used = add_months(month, 1), 0.0, 0
        wet = month.month in (7, 8, 9)
        for day in (month + timedelta(n) for n in range((following - month).days)):
            steam = dice.uniform(410, 520) * (0.9 if wet else 1)
            husk, power = (
                steam * dice.uniform(0.222, 0.234),
                round(steam * dice.uniform(10.5, 11.5)),
            )
            coal = f"{dice.uniform(2.5, 4.5) * (1.3 if wet else 1):.1f}"
            fired, used = fired + husk, used + power
            cells = (
                day,
                f"{steam:.1f}",
                f"{dice.uniform(16.5, 17.5):.1f}",
                dice.randint(262, 274),
                dice.randint(102, 108),
                f"{husk * (10 if day == MISTYPED else 1):.1f}",
                f"{dice.uniform(10.2, 11.8) + (1.5 if wet else 0):.1f}",
                "" if SCALE_DOWN[0] <= day <= SCALE_DOWN[1] else coal,
                power,
            )
            log.append(",".join(map(str, cells)))
        bought = round(fired * dice.uniform(0.94, 1.06))
        stock += bought - round(fired)
        accounts.append(
            f"{month},{following - timedelta(1)},{round(used * 1.002)},{bought},{stock},"
            f"{dice.uniform(14.9, 15.4):.2f},{dice.uniform(3.1, 3.9):.2f}"
        )
        month = following
    yield "Boiler log (made up).csv", log
    yield "Monthly accounts (made up).csv", accounts


def _meters(project: Project) -> dict[str, str]:
    for position, (name, (kind, location, accuracy)) in enumerate(METERS.items(), 1):
        meter = project.meters.create(
            name=name,
            kind=kind,
            location=location,
            accuracy=accuracy,
            serial=f"DEMO-{position:03d}",
            interval_months=12,
        )
        late = name == "Boiler house meter"
        third = date(2023, 2, 6) if late else date(2022, 12, 12)
        for day in (date(2020, 12, 14), date(2021, 12, 13), third):
            meter.calibrations.create(day=day, error=accuracy / 2, certificate="Made up")
    return {meter.name: str(meter.pk) for meter in Meter.objects.filter(project=project)}


def _import(project: Project, by: User) -> None:
    meters = _meters(project)
    for name, lines in _files():
        data = "\n".join(lines).encode()
        source = services.import_upload(project=project, name=name, data=data, by=by)
        mapping = {}
        for quantity in services.reading_of(source).quantities:
            address, role, meter = COLUMNS[quantity.name]
            target = f"{address}|{role}"
            mapping[quantity.key] = Mapped(target, meters.get(meter, ""), quantity.unit, "gauge")
        services.import_confirm(source=source, mapping=mapping, by=by)
        runner.run(str(source.job_id))
    husk = project.imports.get(name__startswith="Boiler").columns.get(name="Husk fired")
    index = (MISTYPED - PERIODS[0][0]).days
    services.reading_correct(
        column=husk,
        index=index,
        new=round(frame_of(husk)["value"][index] / 10, 2),
        reason="The decimal point slipped when the shift sheet was copied.",
        by=by,
    )


def _settle(period: MonitoringPeriod, run: Run, by: User) -> None:
    plan = Plan(run.assess())
    spans = [bases.typed_key(vintage) for vintage in periods.work_out(period).vintages]

    def typed(value: str, unit: str, origin: str, source: str) -> bases.Setting:
        return bases.Setting(bases.TYPED, dict.fromkeys(spans, value), unit, origin, source)

    settings = {
        f"{COAL}.NCV": typed("25.4", "GJ/t", "supplier", "Coal invoices"),
        f"{COAL}.EF_CO2": typed("0.0949", "tCO2/GJ", "supplier", "Coal invoices"),
        f"{COAL}.FC": bases.Setting(
            treatment=bases.CONSERVATIVE, reason="The feeder’s scale was away for repair."
        ),
    }
    read = {address for address, _, _ in COLUMNS.values()}
    for address in plan.parameters.keys() - settings.keys() - read:
        planned = plan.parameters[address]
        if planned.additive:
            settings[address] = typed("0", str(planned.unit), "measured", "The fuel ledger")
        elif planned.default is not None:
            settings[address] = bases.Setting(bases.DEFAULT, source="No invoice states it.")
        else:
            settings[address] = bases.Setting(bases.REGISTERED, source="Fixed in the PDD.")
    periods.settings_change(period=period, settings=settings, by=by)


def load(people: dict[str, User], projects: dict[str, Project]) -> None:
    original, by = projects["am0036-new-boiler"], people["developer"]
    tree = copy.deepcopy(original.tree)
    tree["title"] = "Husk-fired boiler after two monitoring periods (made-up example)"
    project = projects["monitored"] = project_create(
        tree=tree, organisation=original.organisation, by=by
    )
    run = run_start(project=project, by=by)
    runner.run(str(run.job_id))
    _import(project, by)
    for start, end in PERIODS:
        period = periods.period_create(run=run, start=start, end=end, by=by)
        notes = NOTES | INCREASE if end.year == 2023 else NOTES
        periods.period_change(period=period, run=run, start=start, end=end, notes=notes, by=by)
        _settle(period, run, by)
        periods.period_calculate(period=period, by=by)
