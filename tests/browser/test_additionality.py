"""The additionality stage, from a mismatch to a failed test and back."""

from playwright.sync_api import expect

from tests.browser import driver
from tests.support import ROOT


def open_step(page, title):
    driver.saved(page)
    link = page.locator("#sidebar").get_by_role("link", name=title)
    if not link.is_visible():
        page.locator("#sidebar summary", has_text="Additionality").click()
    with page.expect_navigation():
        link.click()


def test_a_mismatch_is_caught_and_a_good_return_fails_the_test(sign_in):
    page = sign_in("developer")
    page.get_by_role("link", name="Import").click()
    page.get_by_label("Project file").set_input_files(ROOT / "examples" / "am0036-new-boiler.yaml")
    with page.expect_navigation():
        page.get_by_role("button", name="Import").click()

    open_step(page, "Investment: method")
    page.get_by_role("radio", name="The equity").check()
    expect(page.locator("#aside")).to_contain_text("the benchmark is for a project IRR")
    page.get_by_role("radio", name="The whole investment").check()
    expect(page.locator("#aside")).not_to_contain_text("the benchmark is for")

    open_step(page, "Investment: outlays")
    amount = page.get_by_label("Furnace and bag filter: Amount", exact=True)
    amount.fill("10")
    amount.blur()
    expect(page.locator("#aside")).to_contain_text("attractive without credits")
    expect(page.locator("#aside tfoot")).to_contain_text("92,614")  # the credits stand
    amount.fill("135")
    amount.blur()
    expect(page.locator("#aside")).not_to_contain_text("attractive without credits")

    open_step(page, "Outcome and analysis")
    expect(page.locator("#verdict")).to_have_text("Additionality is demonstrated")
    expect(page.locator("#outcome-practice")).to_contain_text("F is 0.25")
    page.locator(".appraisal tr", has_text="Project IRR").get_by_role("link").first.click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Internal rate of return")
