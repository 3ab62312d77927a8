"""The pages under real keys, pastes and clicks."""

from playwright.sync_api import expect

from tests.browser import driver
from tests.support import ROOT

PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""


def open_own_copy(page, step):
    page.get_by_role("link", name="Import").click()
    page.get_by_label("Project file").set_input_files(ROOT / "examples" / "am0036-new-boiler.yaml")
    page.get_by_role("button", name="Import").click()
    page.locator("#sidebar summary", has_text="Data").click()
    page.locator("#sidebar").get_by_role("link", name=step).click()
    page.wait_for_load_state()


def cell(page, label):
    return page.get_by_label(label, exact=True)


def test_a_block_from_a_spreadsheet_fills_the_grid_and_commas_are_asked_about(sign_in):
    page = sign_in("developer")
    open_own_copy(page, "Before the project")
    cell(page, "Coal: Fired before the project, 2019").evaluate(PASTE, "20,100\t20,200\r\n5\t6\r\n")
    page.get_by_role("button", name="Thousands").click()
    expect(page.locator("#save-state")).to_have_text("Saved")
    page.reload()
    expect(cell(page, "Coal: Fired before the project, 2020")).to_have_value("20200")
    expect(cell(page, "Fuel oil: Fired before the project, 2019")).to_have_value("5")

    coal = [cell(page, f"Coal: Fired before the project, {year}") for year in (2018, 2019, 2020)]
    coal[0].evaluate(PASTE, "1\n2\n3\n")
    page.get_by_role("button", name="Across the years").click()
    expect(coal[2]).to_have_value("3")
    page.get_by_role("button", name="Undo").click()
    expect(coal[2]).to_have_value("20200")
    coal[0].evaluate(PASTE, "Year\tCoal\n2019\t7\n2020\t8\n")
    expect(coal[1]).to_have_value("7")
    coal[0].evaluate(PASTE, "2018-19\t2019-20\n3\t4")
    page.get_by_role("button", name="Put 2018-19 under 2018").click()
    expect(coal[1]).to_have_value("4")
    coal[0].evaluate(PASTE, "n/a\t5\t6")
    expect(coal[2]).to_have_value("6")

    cell(page, "Natural gas: Fired before the project, every year").evaluate(PASTE, "1\t2\t3")
    expect(cell(page, "Natural gas: Fired before the project, 2020")).to_have_value("3")
    page.get_by_role("button", name="Undo").click()
    expect(cell(page, "Natural gas: Fired before the project, every year")).to_have_value("0")


def test_typing_is_saved_checked_and_estimated_as_it_goes(sign_in):
    page = sign_in("developer")
    open_own_copy(page, "Heat and biomass")
    cell(page, "Rice husk: Quantity fired, as received, 2021").focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.type("112")
    page.keyboard.press("Tab")
    page.keyboard.type("10.")  # while the first is being saved
    expect(page.locator("#section .problem")).to_contain_text("2021: 112 is not possible")
    page.keyboard.type("6")
    expect(cell(page, "Rice husk: Moisture, as a share of the wet mass, 2022")).to_have_value(
        "10.6"
    )
    expect(page.locator("#aside")).to_contain_text("Credits appear once nothing is missing")
    cell(page, "Rice husk: Moisture, as a share of the wet mass, 2021").fill("11.2")
    page.keyboard.press("Enter")
    expect(page.locator("#aside tfoot")).to_contain_text("92,614")

    page.get_by_role("button", name="source of Heat generated").click()
    upload = {"name": "steam-log.txt", "mimeType": "text/plain", "buffer": b"log"}
    page.locator("[name='parameters.HG_PJ_total:evidence']").set_input_files(upload)
    expect(page.get_by_role("link", name="steam-log.txt")).to_be_visible()

    driver.calculate(page)
    page.get_by_role("link", name="25,424.9").click()
    page.get_by_role("link", name="23,724.14").first.click()
    page.get_by_role("link", name="0.0562").first.click()
    expect(page.locator(".working")).to_contain_text("The lowest is taken (Natural gas")


def test_a_change_that_cannot_be_saved_stays_on_the_page_and_says_so(sign_in):
    page = sign_in("developer")
    open_own_copy(page, "Fossil fuels")
    page.context.set_offline(True)
    page.get_by_label("Name of a new fossil fuel").fill("Lignite")
    page.keyboard.press("Enter")
    expect(page.locator("#save-state")).to_contain_text("Not saved")
    page.context.set_offline(False)
    expect(page.locator("h2.item-name")).to_have_text(
        ["Coal", "Fuel oil", "Natural gas", "Lignite"]
    )


def test_the_registered_project_runs_through_the_worker_to_a_pdf(sign_in, tmp_path):
    page = sign_in("developer")
    page.get_by_role("link", name="VCS 1146").first.click()
    driver.calculate(page)
    first_year = page.locator("table.results tbody tr").first.locator("td")
    expect(first_year).to_have_text(["1,463,205.2", "21,525.7", "0.0", "1,441,679.5", "1,441,679"])
    assert "1,441,679" in driver.download_pdf(page, tmp_path)
