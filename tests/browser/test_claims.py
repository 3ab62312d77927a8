"""Checking claimed figures in Chromium."""

from playwright.sync_api import expect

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
    # Half of the haul; the demo’s revision has a slip in the diesel too, so a pair is found.
    page.evaluate(PASTE, [cell, "2606\n2745\n2462\n"])
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".explanation.best")).to_contain_text("One-way distance")
    page.locator(".explanation.best a").first.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Distance there and back")
