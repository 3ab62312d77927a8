"""How a monitored parameter is measured and checked: a project's words, over a starting text."""

from __future__ import annotations

from typing import NamedTuple

from ..engine import Parameter
from ..engine.inputs import Entry
from ..engine.units import Unit, UnitError, entry_conversion, unit


class Procedures(NamedTuple):
    """The fields are those of an `Entry`."""

    procedure: str
    meter: str
    accuracy: str
    calibration: str
    qa_qc: str


LABELS = Procedures(
    "Measurement methods", "Monitoring equipment", "Accuracy", "Calibration", "QA/QC procedures"
)
_CLASS = "At least the class that national regulation or the manufacturer sets for this use."
_CALIBRATED = (
    "By an accredited body, at the interval that national regulation or the manufacturer sets, "
    "whichever is shorter."
)
_NO_INSTRUMENT = "Does not apply, as no instrument is used."
_LABORATORY = Procedures(
    "Representative samples are tested to a national or international standard.",
    "The instruments of the laboratory that tests the samples.",
    "As the test standard requires.",
    "The laboratory’s instruments are calibrated as the test standard requires.",
    "Results are compared with earlier ones and with published values. One that is far from "
    "them is measured again.",
)
_GENERAL = Procedures(
    "Measured or taken from the plant’s records, and logged with its date and source.",
    "The instrument, or the record, that the source of data names.",
    _CLASS,
    f"Any instrument is calibrated {_CALIBRATED[0].lower()}{_CALIBRATED[1:]}",
    "A second person checks each value against its record and against earlier periods.",
)


def _metered(procedure: str, meter: str, qa_qc: str) -> Procedures:
    return Procedures(procedure, meter, _CLASS, _CALIBRATED, qa_qc)


def _recorded(procedure: str, record: str, qa_qc: str) -> Procedures:
    return Procedures(procedure, record, _NO_INSTRUMENT, _NO_INSTRUMENT, qa_qc)


_ELECTRICITY = _metered(
    "Read from the meter’s register, and logged.",
    "Electricity meter.",
    "Readings are checked against a check meter or invoices, and against the site’s balance.",
)
_STEAM = _metered(
    "Worked out from the measured flow, temperature and pressure.",
    "Flow meter, with temperature and pressure transmitters.",
    "Totals are checked against the plant’s balance of steam and energy.",
)
_STATE = _metered(
    "Read from the plant’s instruments, and logged.",
    "Temperature and pressure transmitters.",
    "Readings are compared with the design values and with neighbouring instruments.",
)
# By a unit that the parameter's own can be converted to.
_AMOUNTS = {
    "t": _metered(
        "Each consignment or batch is weighed, and logged.",
        "Weighbridge or belt weigher.",
        "Totals are checked against receipts and changes in stock.",
    ),
    "m3": _metered(
        "Read from the flow meter’s totaliser, and logged.",
        "Flow meter.",
        "Totals are checked against invoices, or against the plant’s balance.",
    ),
    "GJ": _STEAM,
    "h": _recorded(
        "Starts and stops are entered in the operating log, and added up.",
        "Operating log or hour counter.",
        "The log is checked against the production records.",
    ),
    "km": _recorded(
        "Each route is measured by odometer or on a road map.",
        "Trip records or a road map.",
        "Distances are checked against a road map and the suppliers’ addresses.",
    ),
    "degC": _STATE,
    "bar": _STATE,
}
_AMOUNTS["Nm3"] = _AMOUNTS["m3"]


def _is_like(its_unit: Unit, other: str) -> bool:
    try:
        entry_conversion(unit(other), its_unit, False)
    except UnitError:
        return False
    return True


def _by_kind(parameter: Parameter, its_unit: Unit | None) -> Procedures:
    monitoring = parameter.monitoring
    if monitoring is None or its_unit is None:
        return _GENERAL
    if str(its_unit) == "MWh":
        return _ELECTRICITY
    if parameter.symbol.startswith("h_"):
        return _STATE
    if parameter.symbol.startswith(("NCV", "EF_CO2", "w_C")):
        return _LABORATORY
    if monitoring.moisture or monitoring.weighted_by or (monitoring.samples or 1) > 1:
        return _LABORATORY
    kind = next((texts for like, texts in _AMOUNTS.items() if _is_like(its_unit, like)), _GENERAL)
    return _GENERAL if kind is _STEAM and not monitoring.from_steam else kind


def starting_texts(parameter: Parameter, its_unit: Unit | None) -> Procedures:
    """What the methodology says, or else common practice for that kind of measure."""
    usual = _by_kind(parameter, its_unit)
    checks = parameter.monitoring.qa_qc if parameter.monitoring else ""
    return usual._replace(
        procedure=parameter.procedure or usual.procedure, qa_qc=checks or usual.qa_qc
    )


def procedures_of(parameter: Parameter, its_unit: Unit | None, entry: Entry) -> Procedures:
    start = starting_texts(parameter, its_unit)._asdict()
    return Procedures(**{field: getattr(entry, field) or words for field, words in start.items()})
