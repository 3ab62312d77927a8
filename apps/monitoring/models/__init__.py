from .periods import CALCULATIONS, Calculation, History, MonitoringPeriod, Report
from .readings import (
    Calibration,
    Column,
    Correction,
    Import,
    LiveColumn,
    Meter,
    instrument_of,
    live_columns,
)

__all__ = [
    "CALCULATIONS",
    "Calculation",
    "Calibration",
    "Column",
    "Correction",
    "History",
    "Import",
    "LiveColumn",
    "Meter",
    "MonitoringPeriod",
    "Report",
    "instrument_of",
    "live_columns",
]
