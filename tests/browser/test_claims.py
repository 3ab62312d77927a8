"""Checking claimed figures in Chromium."""

from playwright.sync_api import expect

from tests.support import ROOT

PASTE = """([cell, text]) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def test_a_validator_pastes_figures_and_follows_the_cause(sign_in, server):
    page = sign_in("validator")
    page.goto(f"{server.url.rstrip('/')}/reviews/")
    page.locator("main table a").first.click()
    page.get_by_role("link", name="Check claimed figures").first.click()
    cell = page.get_by_label("Project emissions, 2021").element_handle()
    # The revision’s 2,786.67, 2,936.74 and 2,627.33 t, less half of each year’s haul.
    page.evaluate(PASTE, [cell, "2578\n2715\n2436\n"])
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".explanation.best")).to_contain_text("One-way distance")
    page.locator(".explanation.best a").first.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Distance there and back")


def test_rows_pasted_with_their_years_are_read_as_a_file_is(sign_in, server):
    page = sign_in("developer")
    page.goto(f"{server.url}projects/import/")  # its own, as other tests change the demo's
    page.locator("input[type=file]").set_input_files(ROOT / "examples" / "am0036-new-boiler.yaml")
    page.get_by_role("button", name="Import", exact=True).click()
    page.wait_for_url(lambda url: "import" not in url)
    page.goto(page.url.replace("/projects/", "/checks/projects/"))
    cell = page.get_by_label("Baseline emissions, 2021").element_handle()
    page.evaluate(PASTE, [cell, "2021\t36,459\t2,815\n2022\t39,167\t2,967\n"])
    expect(page.get_by_text("The figures agree")).to_be_visible()
