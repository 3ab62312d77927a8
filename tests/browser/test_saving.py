"""The promises about saving, with delay, dropped replies, an expired sign-in and two tabs."""

import pytest
from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.test_editing import PASTE, cell, open_own_copy

HEAT = "[name='parameters.HG_PJ_total:{}']"


@pytest.fixture
def page(sign_in):
    page = sign_in("developer")
    page.on("dialog", lambda dialog: dialog.accept())
    return page


def hold_posts(page):
    """Requests wait in the list until a test lets them go."""
    held = []
    page.route("**/*", lambda r: held.append(r) if r.request.method == "POST" else r.continue_())
    return held


def first_of(held, page):
    while not held:
        page.wait_for_timeout(20)
    return held.pop(0)


def drop_one_reply(page, pattern):
    def drop(route):
        route.fetch()
        route.abort()

    page.route(pattern, drop, times=1)


def enter(page, selector, text):
    page.locator(selector).fill(text)
    page.keyboard.press("Tab")


def sign_in_here(page, server, role="developer"):
    page.get_by_label("Username").fill(f"demo-{role}")
    page.get_by_label("Password").fill(server.passwords[f"demo-{role}"])
    page.get_by_role("button", name="Sign in").dblclick()
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def second_tab(page):
    tab = page.context.new_page()
    tab.goto(page.url)
    return tab


def is_saved(page):
    expect(page.locator("#save-state")).to_have_text("Saved")


def test_names_typed_faster_than_the_network_stay_apart_and_are_added_once(page):
    open_own_copy(page, "Fossil fuels")
    held = hold_posts(page)
    page.get_by_label("Name of a new fossil fuel").focus()
    page.keyboard.type("Peat\nLignite\nPet")
    expect(page.locator(".waiting")).to_have_count(2)
    lost = first_of(held, page)
    lost.fetch()
    lost.abort()
    expect(page.locator("#save-state")).to_contain_text("Not saved")
    page.unroute("**/*")
    page.keyboard.type("coke\n")
    is_saved(page)
    expect(page.locator("h2.item-name")).to_have_text(
        ["Coal", "Fuel oil", "Natural gas", "Peat", "Lignite", "Petcoke"]
    )


def test_figures_outlive_an_expired_sign_in_continue_and_a_reload(page, server):
    open_own_copy(page, "Heat and biomass")
    here = page.url
    page.context.clear_cookies(name="sessionid")
    enter(page, HEAT.format(2021), "301")
    page.locator("#footer button[value=next]").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Sign in again").click()
    sign_in_here(opened.value, server)
    is_saved(page)
    assert page.url == here

    page.context.clear_cookies(name="sessionid")
    page.locator(HEAT.format(2022)).fill("302")
    page.reload()
    sign_in_here(page, server)
    is_saved(page)
    tab = second_tab(page)
    expect(tab.locator(HEAT.format(2021))).to_have_value("301")
    expect(tab.locator(HEAT.format(2022))).to_have_value("302")


def test_a_colleagues_figure_stands_until_one_chooses(page):
    open_own_copy(page, "Heat and biomass")
    tab = second_tab(page)
    enter(tab, HEAT.format(2021), "111")
    is_saved(tab)
    # The reply to another cell brings the colleague's figure while this one is typed over.
    held = hold_posts(page)
    enter(page, HEAT.format(2022), "222")
    page.locator(HEAT.format(2021)).fill("999")
    first_of(held, page).continue_()
    driver.saved(page)
    page.unroute("**/*")
    enter(page, HEAT.format(2023), "333")
    expect(page.locator(".conflict")).to_contain_text("changed this to “111”")
    driver.saved(page)
    page.reload()
    expect(page.locator(HEAT.format(2021))).to_have_value("111")
    expect(page.locator(HEAT.format(2023))).to_have_value("333")
    page.get_by_role("button", name="Use mine").click()
    is_saved(page)
    tab.reload()
    expect(tab.locator(HEAT.format(2021))).to_have_value("999")


def test_any_form_keeps_its_text_and_acts_once(page, server):
    page.goto(f"{server.url}projects/new/am0036-v06.0/")
    page.get_by_label("Title").fill("Kept through everything")
    page.get_by_label("First day").fill("2027-01-01")
    page.reload()
    page.get_by_label("Last day").fill("2033-12-31")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Create").click()
    sign_in_here(page, server)
    expect(page.get_by_label("Title")).to_have_value("Kept through everything")
    drop_one_reply(page, "**/new/am0036-v06.0/")
    page.get_by_role("button", name="Create").click()
    page.wait_for_url("chrome-error://**")
    page.context.clear_cookies(name="received")  # Playwright keeps a dropped reply's cookies
    page.goto(f"{server.url}projects/new/am0036-v06.0/")
    page.get_by_role("button", name="Create").dblclick()
    page.wait_for_url("**/steps/**")
    page.goto(f"{server.url}projects/?q=Kept")
    expect(page.get_by_role("link", name="Kept through everything")).to_have_count(1)
    page.goto(f"{server.url}projects/new/am0036-v06.0/")
    expect(page.get_by_label("Title")).to_have_value("")


def test_a_bad_cell_in_a_pasted_row_moves_nothing(page):
    open_own_copy(page, "Heat and biomass")
    page.locator(HEAT.format(2021)).evaluate(PASTE, "Heat generated\tTJ\t#N/A\t200\t210")
    expect(page.locator("#section .problem")).to_contain_text("“#N/A” is not a number")
    expect(page.locator(HEAT.format(2022))).to_have_value("200")
    moisture = cell(page, "Rice husk: Moisture, as a share of the wet mass, 2021")
    moisture.evaluate(PASTE, "11.5%\t#DIV/0!\t12%")
    expect(moisture).to_have_value("11.5")


def test_a_tick_that_is_not_saved_says_so_and_its_note_outlives_it(sign_in, server):
    page = sign_in("validator")
    page.goto(f"{server.url}reviews/")
    page.get_by_role("link", name="Husk boiler under validation").first.click()
    page.get_by_role("link", name="Checklist").first.click()
    page.wait_for_load_state()
    row = page.locator(".checklist tbody tr").last
    page.context.set_offline(True)
    row.get_by_role("checkbox").check()
    row.get_by_role("textbox").fill("Seen on site")
    page.keyboard.press("Tab")
    expect(page.locator("#save-state")).to_contain_text("Not saved. ")
    expect(row).to_have_class("unsaved")
    page.context.set_offline(False)
    is_saved(page)
    row.get_by_role("checkbox").uncheck()
    is_saved(page)
    page.reload()
    expect(row.get_by_role("checkbox")).not_to_be_checked()
    expect(row.get_by_role("textbox")).to_have_value("Seen on site")
