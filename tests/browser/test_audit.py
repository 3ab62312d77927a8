from playwright.sync_api import expect

from tests.audits.support import SMALL, workbook


def test_a_workbook_is_checked_walked_and_downloaded(sign_in, server, tmp_path):
    (path := tmp_path / "mill.xlsx").write_bytes(workbook(SMALL, {"ER!D7": 45000}))
    page = sign_in("validator")
    page.goto(f"{server.url}audits/")
    page.get_by_label("Workbook").set_input_files(path)
    page.get_by_role("button", name="Check it").click()
    expect(page.get_by_text("overstated by 5,000 t")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Marked copy").click()
    assert download.value.suggested_filename == "mill-marked.xlsx"
    page.goto(page.url.partition("marked/")[0])
    page.get_by_role("link", name="Sheets").click()
    for cell in ("ER!D9", "ER!D7"):
        page.locator(".reads a", has_text=cell).click()
    expect(page.locator("#chosen.error")).to_have_text("45,000")
