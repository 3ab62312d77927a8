import pytest

from apps.methodologies.tools import tool03
from tests.methodologies.tools.tool_support import diesel, emitted, item, messages
from tests.support import bare_project, tonnes

BURNT = tool03.Combustion("fuels", "Fuel burnt")


def burning(fuel):
    return bare_project(BURNT.members, BURNT).add("fuels", fuel)


def rows(*values, unit="ratio"):
    return {2021: list(values)}, unit


def test_option_b_takes_the_upper_ipcc_limits():
    assert emitted(burning(diesel(100))) == tonnes([323.884])


def test_option_a_by_mass():
    coal = item("coal", {"coefficient": "carbon"}, FC=(120, "t"), w_C=(60, "%"))
    assert emitted(burning(coal)) == tonnes([264])


def test_option_a_by_volume():
    choices = {"coefficient": "carbon", "measured_by": "volume"}
    oil = item("oil", choices, FC=(100, "kL"), w_C=0.87, density=(840, "kg/m3"))
    assert emitted(burning(oil)) == tonnes([267.96])


def test_option_b_over_deliveries_equals_their_sum():
    coal = item(
        "coal",
        {"records": "deliveries"},
        FC=(400, "t"),
        delivered=rows(100, 300, unit="t"),
        NCV_deliveries=rows(20, 26, unit="GJ/t"),
        EF_CO2_deliveries=rows(100, 90, unit="t/TJ"),
    )
    assert emitted(burning(coal)) == tonnes([100 * 20 * 0.1 + 300 * 26 * 0.09])


def test_deliveries_only_weight_the_mean_and_a_missing_property_takes_its_default():
    fuel = item(
        "oil",
        {"records": "deliveries", "fuel_type": "gas-diesel-oil"},
        FC=(10, "t"),
        delivered=rows(100, 300, unit="t"),
        NCV_deliveries=rows(42, 43, unit="GJ/t"),
    )
    assert emitted(burning(fuel)) == tonnes([10 * 42.75 * 0.0748])


def test_one_factor_can_go_with_a_calorific_value_for_each_delivery():
    coal = item(
        "coal",
        {"records": "ncv_deliveries"},
        FC=(400, "t"),
        delivered=rows(100, 300, unit="t"),
        NCV_deliveries=rows(20, 26, unit="GJ/t"),
        EF_CO2=(0.095, "t/GJ"),
    )
    assert emitted(burning(coal)) == tonnes([9800 * 0.095])


def test_option_a_over_deliveries_weights_carbon_by_mass():
    oil = item(
        "oil",
        {"coefficient": "carbon", "records": "deliveries", "measured_by": "volume"},
        FC=(300, "m3"),
        delivered=rows(100, 200, unit="m3"),
        density_deliveries=rows(0.8, 0.95, unit="t/m3"),
        w_C_deliveries=rows(0.87, 0.84),
    )
    assert emitted(burning(oil)) == tonnes([(80 * 0.87 + 190 * 0.84) * 44 / 12])


def test_deliveries_of_unequal_length_are_refused():
    coal = item(
        "coal",
        {"records": "deliveries", "coefficient": "carbon"},
        FC=(1, "t"),
        delivered=rows(100, 300, unit="t"),
        w_C_deliveries=rows(0.6),
    )
    assert "differ in length" in burning(coal).faults()


@pytest.mark.parametrize(
    ("fuel_type", "origins", "warning"),
    [
        ("lignite", ("published", "measured"), "only for liquid fuels"),
        ("gas-diesel-oil", ("measured", "supplier"), "also gives the calorific value"),
        ("gas-diesel-oil", ("published", "published"), None),
        ("lignite", ("supplier", "supplier"), None),
    ],
)
def test_the_order_of_data_sources(fuel_type, origins, warning):
    fuel = item("x", {"fuel_type": fuel_type}, FC=(1, "t"), NCV=(20, "GJ/t"), EF_CO2=(0.1, "t/GJ"))
    for key, origin in zip(("NCV", "EF_CO2"), origins, strict=True):
        fuel["parameters"][key]["origin"] = origin
    found = messages(burning(fuel).calculate(), "fuel-data-source")
    assert [warning in message for message in found] == ([True] if warning else [])


def test_a_carbon_share_is_checked_for_its_source_and_against_ipcc():
    oil = item(
        "oil", {"coefficient": "carbon", "fuel_type": "gas-diesel-oil"}, FC=(1, "t"), w_C=0.7
    )
    oil["parameters"]["w_C"]["origin"] = "published"
    result = burning(oil).calculate()
    assert "invoices or measurements" in messages(result, "fuel-data-source")[0]
    assert "0.8197 to 0.8833" in messages(result, "outside-default-range")[0]


def test_a_weighted_mean_outside_the_ipcc_range_is_reported():
    fuel = item(
        "oil",
        {"records": "deliveries", "fuel_type": "gas-diesel-oil"},
        FC=(10, "t"),
        delivered=rows(1, 1, unit="t"),
        NCV_deliveries=rows(36, 42, unit="GJ/t"),
    )
    (message,) = messages(burning(fuel).calculate(), "outside-default-range")
    assert "39 GJ/t" in message
