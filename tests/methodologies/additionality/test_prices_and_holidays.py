"""Prices on export, tax holidays, and a credit price in another currency."""

import pytest

from apps.methodologies import archive
from apps.methodologies.additionality.investment.accounts import Case
from apps.reports import workbook
from tests.methodologies.additionality.ventures import (
    analysis,
    answer,
    enter,
    priced,
    taxed,
    values,
    venture,
)
from tests.support import column


def holiday(draft, start, years, rate):
    enter(answer(draft, tax_holiday="yes"), "yr", tax_holiday_start=start, tax_holiday_years=years)
    return enter(draft, "%", tax_holiday_rate=rate)


def test_a_holiday_lowers_the_rate_in_its_own_years_alone():
    # 300 a year, less 200 of depreciation in the first five, taxed at 30% or at 10%.
    draft = holiday(taxed(venture(earns=300)), start=4, years=4, rate=10)
    taxes = values(analysis(draft).project.tax(Case("project")))
    assert taxes == pytest.approx([0, 30, 30, 30, 10, 10, 30, 30, 90, 90, 90])


def test_a_loss_in_a_holiday_still_lowers_the_owners_other_tax():
    draft = holiday(taxed(venture(earns=130), losses="offset"), start=1, years=7, rate=0)
    taxes = values(analysis(draft).project.tax(Case("project")))
    assert taxes == pytest.approx([0, *[-21] * 5, 0, 0, 39, 39, 39])


def test_a_credit_may_be_priced_in_another_currency():
    draft = enter(answer(venture(), credit_currency="USD"), "USD/tCO2e", credit_price_foreign=8)
    enter(draft, "INR/USD", exchange_rate=83.5)
    credits = column(draft.calculate(), "credits")
    earned = values(analysis(draft).project.credit_revenue)[1:4]
    assert earned == pytest.approx([n * 8 * 83.5 for n in credits])


def sales(name, basis):
    draft = venture(name).set("lists.revenues", [priced("power", basis, 2, "INR/MWh")])
    return draft, values(analysis(draft).project.revenue)[1]


def test_a_price_may_rest_on_net_export():
    draft, first_year = sales("bm-en01-cogeneration", "net_export")
    assert first_year == pytest.approx(2 * (121_400 - 11_650))
    result = draft.calculate()
    assert workbook.render(archive.reopen(archive.keep(result)).result)


def test_a_price_may_rest_on_additional_export():
    # The baseline's plants would have made 16.4 MWh from each TJ of the same bagasse.
    _, first_year = sales("acm0006-2005-expansion", "additional_export")
    assert first_year == pytest.approx(2 * (58_320 - 16.4 * 171_300 * 7.62 / 1000))


def test_a_mills_additional_export_leaves_out_what_its_old_plant_made():
    draft, additional = sales("bm-en01-cogeneration", "additional_export")
    anyway = draft.calculate().find("EL_BL,firm,y", 2025).value
    anyway -= draft.calculate().find("EL_BL,GR,y", 2025).value
    assert 0 < additional == pytest.approx(2 * (121_400 - 11_650 - anyway))
