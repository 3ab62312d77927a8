"""An admin publishes a change, and an earlier run stays exactly as it was."""

import re

from playwright.sync_api import expect

from tests.browser import driver
from tests.support import ROOT

TITLE = "Husk hauled in light vehicles"


def test_a_published_change_leaves_an_earlier_run_as_it_was(sign_in, tmp_path):
    # No example uses light vehicles, so the other tests on this server are not disturbed.
    text = (ROOT / "examples" / "am0036-new-boiler.yaml").read_text("utf-8")
    text = re.sub(r"(?m)^title: .*", f"title: {TITLE}", text)
    file = tmp_path / "light.yaml"
    file.write_text(text.replace("vehicle: heavy", "vehicle: light"), "utf-8")
    owner = sign_in("developer")
    owner.get_by_role("link", name="Import").click()
    owner.locator("input[type=file]").set_input_files(file)
    owner.get_by_role("button", name="Import", exact=True).click()
    driver.calculate(owner)
    run, figures = owner.url, owner.locator("table.results").inner_text()

    admin = sign_in("admin")
    admin.get_by_role("link", name="Default values").click()
    admin.get_by_label("Search the rows").fill("light vehicles")
    admin.get_by_role("button", name="Search").click()
    admin.get_by_role("link", name="Edit Light vehicles").click()
    admin.get_by_label("Value", exact=True).fill("-345")
    admin.get_by_label("Source", exact=True).fill("A made-up survey of lorries")
    admin.get_by_role("button", name="Save in the draft").click()
    expect(admin.get_by_text("-345 is not possible")).to_be_visible()
    admin.get_by_label("Value", exact=True).fill("345")
    admin.get_by_role("button", name="Save in the draft").click()
    admin.get_by_role("link", name="Review and publish").click()
    admin.get_by_role("button", name="Work out the effect").click()
    # 100 g more for each of 114,040 t × 84.5 km is 963.6 t, less the yearly rounding.
    expect(admin.get_by_role("row", name=TITLE)).to_contain_text(re.compile("−96[2-5]"))
    admin.get_by_label("Reason for the change").fill("A newer survey")
    admin.get_by_role("button", name="Publish version").click()
    expect(admin.get_by_text("is published")).to_be_visible()

    owner.goto(run)
    assert owner.locator("table.results").inner_text() == figures
    expect(owner.get_by_text("This run is stale")).to_have_count(0)
    owner.get_by_role("link", name="Overview").click()
    owner.get_by_role("link", name="Default values: version").click()
    expect(owner.get_by_role("row", name="Light vehicles").first).to_contain_text("−963.6")
    owner.get_by_role("button", name="Move to version").click()
    expect(owner.get_by_text("The project now uses")).to_be_visible()
    owner.goto(run)
    expect(owner.get_by_text("This run is stale")).to_be_visible()
    assert owner.locator("table.results").inner_text() == figures
