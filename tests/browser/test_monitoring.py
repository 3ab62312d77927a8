"""From a plant's untidy file to the monitoring report."""

import io
import math
import re
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

EXAMPLE = Path(__file__).parents[2] / "examples" / "am0036-new-boiler.yaml"
UNTIDY = """Example Paper Mill (made up);;;;;
Boiler house log, first quarter;;;;;

Month;Heat generated (GJ);HUSK FIRED (MT);Husk moisture (%);Coal (MT);Grid import (kWh)
Jan-21;35.000,5;3.200,0;10,0;120,5;150.000,0
Feb-21;32.000,5;3.000,0;12,0;NIL;
Mar-21;33.000,0;3.100,0;11,0;79,5;155.000,0
Total;100.001,0;9.300,0;;200,0;305.000,0
""".encode("cp1252")


def test_from_an_untidy_upload_to_the_report(sign_in, server):
    page = sign_in("developer")
    page.goto(f"{server.url.rstrip('/')}/projects/import/")
    text = re.sub(r"(?m)^title: .*", "title: Monitored in a test", EXAMPLE.read_text("utf-8"))
    file = {"name": "mill.yaml", "mimeType": "text/yaml", "buffer": text.encode()}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("button", name="Calculate").first.click()
    expect(page.get_by_text("Credits over the period")).to_be_visible()

    page.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Client, owner and registration").click()
    page.get_by_label("The registry’s number").fill("4711")
    page.get_by_label("Registered on").fill("2020-12-01")
    page.get_by_role("button", name="Record the registration").click()
    page.get_by_role("link", name="Readings", exact=True).click()
    page.get_by_label("Data file").set_input_files(
        {"name": "log.csv", "mimeType": "text/csv", "buffer": UNTIDY}
    )
    page.get_by_role("button", name="Upload").click()
    expect(page.get_by_text("Suggested: ")).to_have_count(5)
    page.get_by_role("button", name="Confirm and import").click()
    expect(page.get_by_role("link", name="100,001")).to_be_visible()

    page.get_by_role("link", name="Go to the periods").click()
    page.get_by_label("Last day").fill("2021-03-31")
    page.get_by_role("button", name="Add the period").click()
    expect(page.get_by_text("points are open")).to_be_visible()
    for box in page.get_by_label(re.compile("^Basis of")).all():
        is_amount = box.locator("option[value=zero]").count()
        box.select_option("zero" if is_amount else "registered")
    page.get_by_role("button", name="Apply the choices above").click()
    page.get_by_role("link", name="Grid electricity used").click()
    page.get_by_label("Full rated capacity").check()
    page.locator("[name=capacity]").fill("0.25")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Calculate the period").click()

    # February's electricity is missing for over TOOL05's seven days, so it is taken at 0.25 MW.
    dry = 3200 * 0.9 + 3000 * 0.88 + 3100 * 0.89
    husk, power = dry * 15.12, 150 + 155 + 0.25 * 28 * 24
    displaced = 100_001 * husk / (husk + 200 * 25.31) * 0.0776 / 0.863
    methane = dry * 0.0027 * 0.73 * 28 - husk * 30e-6 * 1.37 * 28
    credits = math.floor(displaced + methane - power * 0.9137 - 9300 * 84.5 * 129e-6)
    expect(page.locator(".figures dd").first).to_have_text(f"{credits:,}")

    page.get_by_role("button", name="Make the monitoring report").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    pages = PdfReader(io.BytesIO(download.value.path().read_bytes())).pages
    words = " ".join(" ".join(sheet.extract_text() for sheet in pages).split())
    assert f"{credits:,}" in words
    assert "1 Feb 2021 to 28 Feb 2021" in words
