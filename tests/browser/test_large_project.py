"""A worker prepares a large project's slow pages, and they work as any other page does."""

from playwright.sync_api import expect

from tests.support import ROOT


def test_what_if_and_the_workbook_come_from_a_job(sign_in, server):
    page = sign_in("developer")
    page.goto(f"{server.url}projects/import/")
    page.locator("input[type=file]").set_input_files(ROOT / "benchmarks/projects/ten-times.yaml")
    page.get_by_role("button", name="Import", exact=True).click()
    page.wait_for_url(lambda url: "import" not in url)
    project = page.url

    assert page.goto(f"{project}what-if/").status == 202
    expect(page.get_by_role("heading", name="What moves the credits")).to_be_visible()

    page.goto(project)
    page.get_by_role("button", name="Calculate").first.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the workbook").click()
    assert download.value.suggested_filename.endswith("-run-1.xlsx")
    expect(page.get_by_text("The file is ready")).to_be_visible()

    page.goto(f"{project}what-if/")
    expect(page.get_by_role("heading", name="What moves the credits")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()  # its CSRF token is this browser's own
    expect(page.get_by_label("Username")).to_be_visible()
