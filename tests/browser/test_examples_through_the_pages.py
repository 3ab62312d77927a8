"""One project of each methodology, typed through its wizards and pages to a PDF."""

import pytest
from playwright.sync_api import expect

from tests.browser import driver
from tests.support import example

# The credits of each case's worked sheet, added up.
CASES = {
    "am0036-more-biomass": "47,344",
    "acm0003-kiln": "200,250",
    "acm0012-waste-gas": "431,873",
    "bm-en01-cogeneration": "278,353",
}


@pytest.mark.parametrize(("name", "credits"), CASES.items())
def test_from_sign_in_to_the_pdf(sign_in, tmp_path, name, credits):
    page, draft = sign_in("developer"), example(name)
    driver.create_project(page, draft.tree)
    driver.Typist(page, draft).fill_every_page()
    driver.calculate(page)
    expect(page.locator(".figures dd").first).to_have_text(credits)
    assert credits in driver.download_pdf(page, tmp_path)
