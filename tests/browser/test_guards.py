"""An impossible figure is pointed out where it was typed."""

from playwright.sync_api import expect

from tests.browser.test_editing import open_own_copy

HEAT = "[name='parameters.HG_PJ_total:{}']"


def test_a_failed_guard_marks_its_cell_and_a_slip_of_unit_is_mended_by_a_click(sign_in):
    page = sign_in("developer")
    open_own_copy(page, "Heat and biomass")
    heat = page.locator(HEAT.format(2022))
    heat.fill("4361200")
    page.keyboard.press("Tab")
    expect(page.locator("#section .problem").first).to_contain_text("2022: No credits")
    expect(heat).to_have_attribute("aria-invalid", "true")
    expect(page.locator(HEAT.format(2021))).not_to_have_attribute("aria-invalid", "true")
    expect(page.locator("#aside-here .withheld").first).to_contain_text("2022: No credits")
    heat.fill("436120")
    page.keyboard.press("Tab")
    expect(page.locator("#section .problem")).to_have_count(0)

    page.locator("select[name$='.NCV:unit']").first.select_option("kJ/kg")
    page.get_by_role("button", name="Set the unit to").first.click()
    expect(page.locator("#section .problem")).to_have_count(0)
    expect(page.locator("#aside tfoot")).to_contain_text("92,614")
