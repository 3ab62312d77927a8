"""A developer and a validator take a PDD through two rounds to an opinion."""

from playwright.sync_api import expect
from pypdf import PdfReader

from apps.methodologies.project_file import dump
from tests.support import example

TITLE = "Boiler for the two-round review"
POWER = "parameters.EC_PJ"


def click(page, name, role="link"):
    page.get_by_role(role, name=name, exact=True).first.click()
    page.wait_for_load_state()


def reply(page, finding, text, button):
    page.get_by_role("navigation", name="Review").get_by_role("link", name="Findings").click()
    click(page, finding)
    page.get_by_label("Your reply").fill(text)
    click(page, button, "button")
    expect(page.locator(".reply").last).to_contain_text(text)


def calculate_and(page, button):
    click(page, "Submit for review")
    click(page, "Calculate now", "button")
    expect(page.get_by_role("button", name=button, exact=True)).to_be_enabled()


def bring_in(developer, draft, tmp_path):
    """Import a project and get it ready to submit."""
    (tmp_path / "project.yaml").write_text(dump(draft.tree, draft.assess().methodology))
    click(developer, "Import")
    developer.get_by_label("Project file").first.set_input_files(tmp_path / "project.yaml")
    click(developer, "Import", "button")
    calculate_and(developer, "Submit")
    developer.get_by_label("Validator’s organisation").select_option(label="Demo validation body")


def test_two_rounds_to_a_positive_opinion(sign_in, server, tmp_path):
    developer, validator = sign_in("developer"), sign_in("validator")
    draft = example("am0036-new-boiler").set("title", TITLE).set(f"{POWER}.values.2022", 905)
    bring_in(developer, draft, tmp_path)
    click(developer, "Submit", "button")
    expect(developer.get_by_text("Revision 1 is frozen")).to_be_visible()

    # Round 1: a tick, a trial that becomes a CAR, and an automatic finding that becomes a CL.
    validator.goto(f"{server.url}reviews/")
    click(validator, TITLE)
    click(validator, "Checklist")
    row = validator.locator(f'tr[id="{POWER}"]')
    row.get_by_role("checkbox").check()
    row.get_by_role("textbox").fill("Against the motor list")
    row.get_by_role("textbox").blur()
    expect(validator.locator("#ticked")).to_contain_text("1 of")
    row.get_by_role("link", name="Try").click()
    validator.get_by_label("2022").fill("1905")
    validator.keyboard.press("Enter")
    expect(validator.locator("tfoot")).to_contain_text("−913.7")  # 1,000 MWh at 0.9137 t/MWh
    click(validator, "Raise a finding from this")
    click(validator, "Raise it", "button")
    click(validator, "Overview")
    validator.locator("#automatic").get_by_role("link", name="Raise").first.click()
    click(validator, "Raise it", "button")
    click(validator, "Opinion")
    expect(validator.get_by_label("Positive")).to_be_disabled()
    click(validator, "Overview")
    click(validator, "Send to the developer")
    click(validator, "Send", "button")
    expect(validator.get_by_text("It is with the developer now.")).to_be_visible()

    developer.goto(f"{server.url}reviews/")
    click(developer, "Unread: demo-validator sent the findings to the developer")
    reply(developer, "CL 1", "It is the published figure.", "Answer")
    reply(developer, "CAR 1", "A digit was dropped.", "Answer")
    click(developer, "Change it in the project")
    with developer.expect_response(lambda response: response.request.method == "POST"):
        developer.locator(f'input[name^="{POWER}:"][value="905"]').fill("1905")
        developer.keyboard.press("Tab")
    calculate_and(developer, "Resubmit")
    click(developer, "Resubmit", "button")
    expect(developer.get_by_text("Revision 2 is frozen")).to_be_visible()

    # Round 2: what changed, closing both findings, and the opinion.
    validator.reload()
    click(validator, "Compare revisions")
    expect(validator.locator("tbody").first).to_contain_text("905 MWh → 1,905 MWh")
    expect(validator.locator("tfoot")).to_contain_text("−913.7")
    click(validator, "Checklist")
    expect(row).to_contain_text("Changed since it was checked")
    reply(validator, "CAR 1", "Corrected.", "Close it")
    reply(validator, "CL 1", "Seen.", "Close it")
    click(validator, "Give the opinion")
    validator.get_by_label("Positive").check()
    validator.get_by_label("Your opinion").fill("The project meets the requirements.")
    click(validator, "Give the opinion", "button")
    with validator.expect_download() as download:
        validator.get_by_role("link", name="Download the validation report").click()
    text = " ".join(page.extract_text() for page in PdfReader(download.value.path()).pages)
    for words in ("Positive opinion", "CAR 1", "A digit was dropped.", "Corrected."):
        assert words in text

    click(developer, "Audit log")
    expect(developer.get_by_text("gave a positive opinion on revision 2")).to_be_visible()
    expect(developer.locator(".notice.success")).to_contain_text("The seals of all")


RACE = """async (form) => {
  const send = (tab) => {
    const body = new FormData(form);
    body.set("once", `${tab}`.repeat(20));  // as from three tabs: a mere repeat would act once
    return fetch(location.href, {method: "POST", body});
  };
  return Promise.all([1, 2, 3].map(async (tab) => (await send(tab)).text()));
}"""


def test_of_three_submissions_at_once_one_wins(sign_in, tmp_path):
    developer = sign_in("developer")
    bring_in(developer, example("acm0006-2005-expansion").set("title", "Raced"), tmp_path)
    pages = developer.locator("form[enctype]").evaluate(RACE)
    assert sum("already been submitted" in page for page in pages) == 2
    developer.reload()
    expect(developer.locator(".review-list tbody tr")).to_have_count(1)
