"""What a kept result may hold, by the name under which it is stored.

A stored name, and the name of a stored field, never changes. A class may gain a field that has a
default, and may lose one. Nothing but these classes is ever built from stored bytes.
"""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

from ..additionality import demonstration, outcome, practice, record, steps
from ..analysis.sensitivity import Swing
from ..engine import (
    citations,
    crediting,
    declarations,
    defaults,
    evaluation,
    expressions,
    faults,
    findings,
    inputs,
    periods,
    quantities,
    results,
    roles,
    table_rows,
)

NODES: dict[str, Any] = {
    "Unknown": expressions.Expr,
    "Constant": expressions.Constant,
    "Conversion": expressions.Conversion,
    "Operation": expressions.Operation,
    "Branch": expressions.Branch,
    "Derived": quantities.Derived,
    "Input": quantities.Input,
    "LookedUp": quantities.LookedUp,
    "Stated": quantities.Stated,
    "Worked": quantities.Worked,
    "SeriesTotal": quantities.SeriesTotal,
}
RECORDS: dict[str, Any] = {
    "Source": citations.Source,
    "Cite": citations.Cite,
    "Reading": citations.Reading,
    "YearResult": crediting.YearResult,
    "Option": declarations.Option,
    "DefaultRow": defaults.DefaultRow,
    "Lookup": defaults.Lookup,
    "Need": evaluation.Need,
    "Address": faults.Address,
    "Fault": faults.Fault,
    "Finding": findings.Finding,
    "Wording": findings.Wording,
    "Requirement": findings.Requirement,
    "Exhibit": findings.Exhibit,
    "Flow": findings.Flow,
    "Diagram": findings.Diagram,
    "Inputs": inputs.Inputs,
    "Entry": inputs.Entry,
    "Answer": inputs.Answer,
    "Verdict": inputs.Verdict,
    "Fact": inputs.Fact,
    "Item": inputs.Item,
    "Monitored": inputs.Monitored,
    "Passage": inputs.Passage,
    "Period": periods.Period,
    "CreditingPeriod": periods.CreditingPeriod,
    "Name": quantities.Name,
    "Origin": quantities.Origin,
    "Result": results.Result,
    "BoundaryRow": results.BoundaryRow,
    "Mark": roles.Mark,
    "TableRow": table_rows.TableRow,
    "Upload": table_rows.Upload,
    "Appraised": outcome.Appraised,
    "Demonstration": demonstration.Demonstration,
    "Step": steps.Step,
    "Practice": practice.Practice,
    "Plant": practice.Plant,
    "Record": record.Record,
    "StepTable": record.StepTable,
    "StepCell": record.StepCell,
    "CashFlows": record.CashFlows,
    "Variation": record.Variation,
    "Swing": Swing,
}
ENUMS: dict[str, Any] = {
    "Severity": findings.Severity,
    "Role": roles.Role,
    "Outcome": steps.Outcome,
}


@cache
def fields_of(kind: Any) -> tuple[str, ...]:
    if is_dataclass(kind):
        return tuple(field.name for field in fields(kind))
    if issubclass(kind, tuple):
        return tuple(kind._fields)
    slots = (name for base in reversed(kind.__mro__) for name in vars(base).get("__slots__", ()))
    return tuple(slots)
