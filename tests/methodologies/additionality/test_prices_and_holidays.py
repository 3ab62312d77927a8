"""Prices on export, tax holidays, and a credit price in another currency."""

import pytest

from apps.methodologies.additionality.investment.accounts import Case
from tests.methodologies.additionality.ventures import (
    analysis,
    answer,
    enter,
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
