"""From the first page to a number, and on to a project with nothing assumed, counting the work."""

from playwright.sync_api import expect


class Counted:
    def __init__(self):
        self.clicks = self.fields = 0

    def click(self, locator):
        self.clicks += 1
        locator.click()

    def fill(self, locator, text):
        self.fields += 1
        locator.fill(text)

    def so_far(self):
        counts, self.clicks, self.fields = (self.fields, self.clicks), 0, 0
        return counts


def walk(page, look=lambda name: None):
    """Gives the fields and clicks of each half of the way."""
    user = Counted()
    user.click(page.get_by_role("link", name="Estimate a plant"))
    user.click(page.get_by_role("link", name="Sugar cogeneration"))
    user.fill(page.get_by_label("Cane crushed in a day"), "5000")
    expect(page.locator("#credits")).to_be_visible()
    to_a_number = user.so_far()
    look("estimate")

    credits = page.locator("#credits").inner_text()
    user.click(page.get_by_role("button", name="Make it a project"))
    user.click(page.get_by_role("button", name="Create the project"))
    expect(page.locator(".headline")).to_contain_text(credits)
    look("assumptions")
    user.fill(page.get_by_label("Grid emission factor", exact=True), "0.78")
    user.click(page.get_by_label("Confirm all"))
    user.fill(page.get_by_label("Source of what you change"), "A made-up project report")
    user.click(page.get_by_role("button", name="Save"))
    expect(page.get_by_text("The values are saved.")).to_be_visible()
    overview = page.url
    user.click(page.locator("tbody th[colspan] a").first)
    look("wizard")
    while page.locator("#sidebar a[href*='/estimates/'] .tag").count():
        here = page.url
        user.click(page.locator("button[value=next]"))
        page.wait_for_url(lambda url, here=here: url.split("#")[0] != here.split("#")[0])
    page.goto(overview)
    expect(page.get_by_text("Nothing is assumed.")).to_be_visible()
    expect(page.locator(".headline")).to_contain_text(credits)
    return to_a_number, user.so_far()


def test_a_mill_goes_from_its_size_to_a_project_with_nothing_assumed(sign_in):
    to_a_number, to_a_project = walk(sign_in("developer"))
    assert to_a_number == (1, 2)
    assert to_a_project[0] == 2
    assert to_a_project[1] <= 30


def test_the_page_answers_each_key_and_keeps_the_facts_over_a_reload(sign_in, server):
    page = sign_in("developer")
    page.goto(f"{server.url}estimates/cement-waste-heat/")
    for label, text in {"Rating": "9", "Load factor": "75", "uses itself": "8"}.items():
        page.get_by_label(label).press_sequentially(text)
    page.get_by_label("Grid emission factor").press_sequentially("900")
    expect(page.locator("#about-grid_factor")).to_contain_text("is not possible")
    page.get_by_label("Grid emission factor").press_sequentially(" kg/MWh")
    expect(page.locator("#credits")).to_have_text("48,959")  # 9 × 8,760 × 75% × 92% × 0.9
    page.reload()
    expect(page.locator("#credits")).to_have_text("48,959")
