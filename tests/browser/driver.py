"""Typing an example project into the pages, whatever its methodology."""

from playwright.sync_api import expect
from pypdf import PdfReader

from apps.methodologies.engine import Stage
from apps.methodologies.engine.units import entry_conversion, unit
from apps.methodologies.library import methodologies
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.structure import new_item_id
from apps.projects.sections.fields import parse_field

_FIELDS = """() => Object.fromEntries([
    ...[...document.querySelectorAll("#section [type=radio]")].map((radio) => [radio.name, ""]),
    ...[...new FormData(document.getElementById("section"))].filter(([, v]) => !v.stream),
])"""
_FILL = """(values) => {
    const form = document.getElementById("section");
    for (const [name, value] of Object.entries(values)) {
        const fields = [...form.elements].filter((f) => f.name === name && f.type !== "hidden");
        if (fields[0].type === "radio") fields.find((f) => f.value === value).checked = true;
        else if (fields[0].type === "checkbox") fields[0].checked = value === "yes";
        else fields[0].value = value;
    }
    document.activeElement.blur();
    const named = [...form.querySelectorAll("[data-once]")].find((field) => field.value);
    (named ?? form).dispatchEvent(new Event("change", { bubbles: true }));
}"""


def saved(page):
    expect(page.locator("#section[data-saving]")).to_have_count(0)


def go_on(page):
    with page.expect_navigation():
        page.locator("#footer button[value=next]").click()


def create_project(page, tree):
    page.get_by_role("link", name="Start a project").click()
    page.locator(f"a[href$='/new/{tree['methodology']}/']").click()
    period = tree["crediting_period"]
    page.get_by_label("Title").fill(f"Typed: {tree['title']}"[:200])
    if "scheme" in tree:
        page.get_by_label("Scheme").select_option(tree["scheme"])
    page.get_by_label("First day").fill(period["start"])
    page.get_by_label("Last day").fill(period["end"])
    page.get_by_label("Results by").select_option(period.get("year_basis", "calendar"))
    page.get_by_role("button", name="Create").click()


def _with_ids_as_the_pages_make_them(tree):
    renamed = {}
    for items in tree.get("lists", {}).values():
        taken = set()
        for item in items:
            made = renamed[item["id"]] = new_item_id(item["name"], taken)
            item["id"] = made
            taken.add(made)
    return renamed


class Typist:
    def __init__(self, page, draft):
        self.page, self.tree = page, draft.tree
        self.renamed = _with_ids_as_the_pages_make_them(self.tree)
        self.methodology = methodologies()[self.tree["methodology"]]

    def _wanted(self, name, shown):
        field = parse_field(name, self.methodology, self.tree)
        stored = editing.get(self.tree, field.address.path) if field else None
        if stored is None:
            return None
        if field.part == "new":
            absent = (i["name"] for i in stored if f"{field.address}:{i['id']}/name" not in shown)
            return next(absent, None)
        if field.part in ("none", "same"):
            return "yes" if stored == [] or (field.part == "same" and "value" in stored) else "no"
        text = field.read(self.tree)
        return (
            self._option(name, text) if field.part in ("unit", "answer") and text else text or None
        )

    def _option(self, name, text):
        offered = self.page.evaluate(
            """(name) => [...document.getElementsByName(name)]
                .flatMap((f) => f.options ? [...f.options] : [f]).map((o) => o.value)""",
            name,
        )
        if name.endswith(":answer"):
            return next((t for t in (text, self.renamed.get(text)) if t in offered), None)
        same = (
            o
            for o in offered
            if entry_conversion(unit(text), unit(offered[0]), per_year="/yr" not in offered[0])
            == entry_conversion(unit(o), unit(offered[0]))
        )
        return next(same)

    def _changes(self, shown, ending):
        wanted = {n: self._wanted(n, shown) for n in shown if ":" in n and n.endswith(ending)}
        return {name: text for name, text in wanted.items() if text not in (None, shown[name])}

    def fill_page(self):
        self.page.wait_for_load_state()
        for _ in range(40):
            shown = {n: v.replace("\r\n", "\n") for n, v in self.page.evaluate(_FIELDS).items()}
            # Answers go first, as they decide which numbers and units the page offers.
            changes = self._changes(shown, ":answer") or self._changes(shown, "")
            if not changes:
                return
            self.page.evaluate(_FILL, changes)
            saved(self.page)
        raise AssertionError(f"the page does not keep {changes}")

    def fill_every_page(self):
        """One pass through the wizards and the data: no finished page may gain a question."""
        keys = [s.key for s in self.methodology.sections if s.stage is not Stage.ADDITIONALITY]
        while (here := self.page.url).split("/")[-2] in keys:
            self.fill_page()
            go_on(self.page)
            assert self.page.url != here, self.page.locator(".problem").all_inner_texts()
        self.page.wait_for_load_state()
        expect(self.page.locator(".stage summary .state.done")).to_have_count(3, timeout=1000)


def calculate(page):
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_text("Credits over the period")).to_be_visible()


def download_pdf(page, folder):
    """Make the PDD from the results page, and give its text."""
    page.get_by_role("button", name="Make the PDD").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").first.click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    assert path.read_bytes().startswith(b"%PDF")
    return " ".join(page.extract_text() for page in PdfReader(path).pages)
