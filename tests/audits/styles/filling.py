from openpyxl.formula.translate import Translator
from openpyxl.utils import rows_from_range


def filled(cells, formula):
    """A formula for the first cell of a range such as ER!D5:J5, dragged over the rest."""
    sheet, _, area = cells.rpartition("!")
    places = [cell for row in rows_from_range(area) for cell in row]
    dragged = Translator(formula, places[0])
    return {f"{sheet}!{place}": dragged.translate_formula(place) for place in places}


def fills(formulas):
    return {at: text for cells, one in formulas.items() for at, text in filled(cells, one).items()}
