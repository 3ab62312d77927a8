"""The narrative's editor, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.reports.test_narrative import image_file
from tests.support import ROOT


@pytest.fixture
def page(sign_in, server):
    """At section A.6 of a project of its own, which has no text there."""
    page = sign_in("developer")
    page.goto(f"{server.url.rstrip('/')}/projects/import/")
    page.get_by_label("Project file").set_input_files(ROOT / "examples" / "vcs-1146-waste-gas.yaml")
    page.get_by_role("button", name="Import").click()
    page.get_by_role("link", name="Narrative", exact=True).click()
    page.get_by_role("link", name="History of project activity").click()
    page.wait_for_load_state()
    return page


def saved(page):
    expect(page.locator("#save-state")).to_have_text("Saved")


def test_writing_with_formatting_a_live_value_a_table_and_an_image(page):
    text, preview = page.get_by_label("Text", exact=True), page.locator("#preview")
    text.fill("<i>Plain</i> and ")
    page.get_by_role("button", name="Bold").click()
    page.keyboard.type("firm")
    page.keyboard.press("End")
    page.keyboard.type(": ")
    page.get_by_role("button", name="Live value").click()
    page.get_by_label("Search the values").fill("credits 2011")
    expect(page.locator("#picker .choices button").first).to_contain_text("Credits in 2011")
    page.keyboard.press("Enter")
    expect(preview.locator("p").first).to_have_text("<i>Plain</i> and firm: 1,441,679 credits")
    expect(preview.locator(".strong")).to_have_text("firm")

    page.get_by_role("button", name="Image", exact=True).click()
    file = {"name": "Site map.png", "mimeType": "image/png", "buffer": image_file()}
    page.get_by_label("Upload a PNG").set_input_files(file)
    expect(preview.locator("img")).to_have_js_property("naturalWidth", 60)
    page.keyboard.type("The site")
    page.keyboard.press("Control+End")
    page.get_by_role("button", name="Table").click()
    page.keyboard.type("Gas")
    page.get_by_label("This section is complete").check()

    # Leaving at once loses nothing.
    page.get_by_role("link", name="All sections").click()
    row = page.get_by_role("row").filter(has_text="History of project activity")
    expect(row).to_contain_text("Complete")
    row.get_by_role("link").click()
    expect(preview.locator("figcaption")).to_have_text("The site")
    expect(preview.locator("th").first).to_have_text("Gas")


def test_cells_pasted_from_a_spreadsheet_become_a_table(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", "Fuel\tt\r\nCoal|gas\t1,460\r\n")
    page.get_by_label("Text", exact=True).press("Control+v")
    expect(page.locator("#preview td")).to_have_text(["Coal|gas", "1,460"])
    expect(page.locator("#preview td.right")).to_have_text("1,460")


def test_two_writers_and_a_lost_connection_lose_nothing(page, sign_in):
    other = sign_in("developer")
    other.goto(page.url)
    mine, theirs = (each.get_by_label("Text", exact=True) for each in (page, other))
    page.context.set_offline(True)
    mine.fill("Mine.")
    expect(page.locator("#save-state")).to_contain_text("Not saved. ")
    theirs.fill("Theirs.")
    saved(other)
    page.context.set_offline(False)
    mine.press("Control+s")
    expect(mine).to_have_value("Theirs.\n\nMine.")
    expect(page.get_by_role("alert")).to_contain_text("Both versions are kept")


def test_a_merge_leaves_the_caret_with_its_words_and_an_earlier_version_comes_back(page):
    mine = page.get_by_label("Text", exact=True)
    first = "One is here.\n\nThe middle of it.\n\nThree is at the very end of this long section."
    mine.fill(first)
    saved(page)
    other = page.context.new_page()
    other.goto(page.url)
    other.get_by_label("Text", exact=True).fill("First, one is here.\n\nThe middle of it.\n\nEnd.")
    saved(other)
    mine.evaluate(
        "box => { const at = box.value.indexOf(' of it'); box.setSelectionRange(at, at) }"
    )
    mine.focus()
    page.keyboard.type(" part")
    expect(mine).to_have_value("First, one is here.\n\nThe middle part of it.\n\nEnd.")
    page.keyboard.press("Control+k")
    page.get_by_label("Search the values").fill("scheme")
    page.locator("#picker button[value=scheme]").wait_for()
    page.keyboard.press("Enter")
    expect(mine).to_have_value("First, one is here.\n\nThe middle part{{scheme}} of it.\n\nEnd.")
    page.get_by_text("Earlier versions").click()
    page.locator(".version summary").last.click()
    page.get_by_role("button", name="Restore this version").click()
    expect(page.locator("#preview")).to_contain_text("Three is at the very end")


def test_a_lost_reply_and_a_reload_neither_double_nor_lose_a_paragraph(page):
    text = page.get_by_label("Text", exact=True)
    network = ["drops the reply"]

    def carry(route):
        if network == ["is up"]:
            return route.continue_()
        if network == ["drops the reply"]:
            route.fetch()
            network[:] = ["is down"]
        return route.abort()

    page.route("**/save/", carry)
    text.fill("A paragraph.")
    expect(page.locator("#save-state")).to_contain_text("Not saved. ")
    text.fill("A longer paragraph.")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    network[:] = ["is up"]
    saved(page)
    expect(text).to_have_value("A longer paragraph.")
    expect(page.locator("#preview")).to_have_text("A longer paragraph.")
