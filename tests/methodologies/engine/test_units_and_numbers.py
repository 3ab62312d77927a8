import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.methodologies.engine.numbers import UnreadableError, parse_date, parse_number
from apps.methodologies.engine.unit_table import ATOMS, CURRENCIES, MULTIPLES, SUBSTANCES
from apps.methodologies.engine.units import UnitError, entry_conversion, unit

IN_PINT = {
    "t": "tonne",
    "kt": "kilotonne",
    "quintal": "100 kg",
    "%": "percent",
    "d": "day",
    "m3": "m**3",
    "m2": "m**2",
    "km2": "km**2",
    "cm2": "cm**2",
    "h": "hour",
    "min": "minute",
    "Nm3": "m**3",
    "kNm3": "1000 m**3",
    "yr": "365 day",
    "month": "730 hour",
    "MU": "GWh",
    "kcal": "kcal_it",
    "Gcal": "Gcal_it",
    "MMBtu": "1e6 Btu_it",
    "barg": "bar",
    "acre": "43560 ft**2",
    "°C": "delta_degC",
    "°F": "delta_degF",
    "piece": "1 count",
}


def test_every_factor_agrees_with_pint():
    registry = pint.UnitRegistry()
    for name, atom in ATOMS.items():
        if name in CURRENCIES or name in MULTIPLES:
            continue
        substance = next((base for base, _ in atom.dimension if base in SUBSTANCES), None)
        plain = name.partition(substance)[0] if substance else name
        expected = registry.Quantity(IN_PINT.get(plain, plain)).to_base_units().magnitude
        assert atom.scale == pytest.approx(expected, rel=1e-12), name


@pytest.mark.parametrize(
    ("entered", "wanted", "factor"),
    [
        ("MT", "t", 1),
        ("crores INR", "lakh INR", 100),
        ("million usd", "thousand USD", 1000),
        ("tons", "kg", 1000),
        ("MU", "MWh", 1000),
        ("KL", "m3", 1),
        ("KWH", "GJ", 0.0036),
        ("t CO₂/TJ", "tCO2/GJ", 0.001),
        ("kg per TJ", "tCH4/GJ", 1e-6),
        ("kcal/kg", "GJ/t", 0.0041868),
        ("kJ/kg/K", "kJ/(kg K)", 1),
        ("t/t", "tCO2e/tCH4", 1),
        ("MJ/Nm³", "GJ/Nm3", 0.001),
    ],
)
def test_units_are_read_as_plant_engineers_mean_them(entered, wanted, factor):
    assert entry_conversion(unit(entered), unit(wanted)) == (pytest.approx(factor), 0)


def test_shifted_scales_are_shifted():
    factor, offset = entry_conversion(unit("°F"), unit("°C"))
    assert 212 * factor + offset == pytest.approx(100)
    factor, offset = entry_conversion(unit("barg"), unit("kPa"))
    assert 10 * factor + offset == pytest.approx(1101.325)


@pytest.mark.parametrize(
    ("entered", "wanted"),
    [
        ("MW", "MWh"),
        ("m3", "Nm3"),
        ("Nm3", "m3"),
        ("tC/TJ", "tCO2/GJ"),
        ("tCO2", "t"),
        ("Mt", "t"),
        ("mWh", "MWh"),
        ("GJ/", "GJ"),
        ("kg/(MWh/%)", "kg/MWh"),
        ("t/yr", "t"),
    ],
)
def test_a_wrong_or_ambiguous_unit_is_refused(entered, wanted):
    with pytest.raises(UnitError):
        entry_conversion(unit(entered), unit(wanted))


def test_a_yearly_amount_may_say_per_year():
    assert entry_conversion(unit("kt/yr"), unit("t"), per_year=True) == (1000, 0)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1250.5", 1250.5),
        ("1,234,567.5", 1234567.5),
        ("12,34,567", 1234567),
        ("1.234.567,5", 1234567.5),
        ("1\u00a0234,5", 1234.5),
        ("0,863", 0.863),
        ("25,31", 25.31),
        ("−4e-3", -0.004),
        ("010", 10),
    ],
)
def test_numbers_are_read_in_common_spellings(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["412,350", "many", "nan", "inf", "1e999", "1,2,3", "12 t", "1 2"])
def test_what_is_not_plainly_a_number_is_refused(text):
    with pytest.raises(UnreadableError):
        parse_number(text)


@pytest.mark.parametrize("text", ["01/02/2027", "2027-02-30", "0001-01-01", "soon"])
def test_what_is_not_plainly_a_date_is_refused(text):
    with pytest.raises(UnreadableError):
        parse_date(text)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.text("0123456789.,-+eE /()tGJkWh%²°C\u00a0٣", max_size=14))
def test_the_parsers_give_a_value_or_their_own_error(text):
    for parse in (parse_number, parse_date, unit):
        try:
            outcome = parse(text)
        except (UnreadableError, UnitError):
            continue
        assert outcome == outcome  # never NaN
