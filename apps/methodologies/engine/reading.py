"""Which reader judges each kind of input."""

from . import answers, rows, values
from .declarations import Choice, Collection, Condition, Parameter, Scenarios, Table
from .evaluation import Need
from .scope import Scope


def read_input(scope: Scope, need: Need) -> object:
    """None where a choice, a list, a date or a table cannot be used. `need` then has the fault."""
    match declaration := need.declaration:
        case Parameter():
            return values.read_parameter(scope, need, declaration)
        case Choice():
            return answers.read_choice(scope, need, declaration)
        case Scenarios():
            return answers.read_scenarios(scope, need, declaration)
        case Condition():
            return answers.read_condition(scope, need, declaration)
        case Collection():
            return answers.read_list(scope, need, declaration)
        case Table():
            return rows.read_table(scope, need, declaration)
    return values.read_date(scope, need)
