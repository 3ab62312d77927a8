import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.defaults import drafts
from apps.defaults.columns import cells_of
from tests.defaults.tables import KENYA, edit, publish, published, url

FREIGHT = "tool12-freight"


def test_anyone_browses_and_searches_but_sees_no_draft(admin, developer):
    edit(admin, FREIGHT, "light", value="987")
    found = developer.client.get(url("index"), {"q": "LIGNITE calorific"})
    assert {row.table for row in found.context["page"]} == {"ipcc-ncv"}
    assert "11.9" in found.text
    doubtful = developer.client.get(url("index"), {"unconfirmed": "on"}).context["page"]
    assert {row.confirmed for row in doubtful} == {False}
    for route in ("table", "export-csv"):
        assert "987" in admin.client.get(url(route, FREIGHT)).text
        assert "245" in developer.client.get(url(route, FREIGHT)).text
    assert "Edit" not in developer.client.get(url("table", FREIGHT)).text


def test_versions_show_their_own_rows_and_what_changed(admin, developer, run_jobs):
    edit(admin, FREIGHT, "light", value="490")
    publish(admin, run_jobs, "<b>Doubled</b>")
    get = developer.client.get
    assert get(url("table", FREIGHT), {"version": 1}).context["page"][0].value == 245
    assert get(url("table", FREIGHT)).context["page"][0].value == 490
    page = get(url("version", 2)).text
    assert "<del>245</del> → <ins>490</ins>" in page
    assert "+100%" in page
    assert "&lt;b&gt;Doubled" in get(url("versions")).text
    assert get(url("export-all")).content.startswith(b"PK")
    for absent in (url("version", 3), url("table", "none"), url("index") + "?version=x"):
        assert get(absent).status_code == 404


def test_a_version_is_compared_with_any_earlier_one(admin, run_jobs):
    for value in ("490", "300"):
        edit(admin, FREIGHT, "light", value=value)
        publish(admin, run_jobs)
    get = admin.client.get
    assert "<del>490</del> → <ins>300</ins>" in get(url("version", 3)).text
    assert "<del>245</del> → <ins>300</ins>" in get(url("version", 3), {"from": 1}).text
    assert get(url("version", 3), {"from": "x"}).status_code == 404


@pytest.mark.parametrize(
    "address",
    [
        *(url(route, FREIGHT) for route in ("row", "confirm", "restore", "retitle", "import")),
        *map(url, ("new-table", "draft", "publish", "catch-up", "discard")),
        reverse("projects:table-impact"),
    ],
)
def test_only_admins_change_anything(developer, address):
    assert developer.client.get(address).status_code == 403
    assert developer.client.post(address).status_code == 403


def test_a_refused_row_comes_back_as_it_was_typed(admin):
    typed = cells_of(published("ipcc-ncv", "lignite")) | {
        "lower": "99",
        "unit": "MW",
        "note": "Mine",
    }
    page = admin.client.post(url("row", "ipcc-ncv") + "?key=lignite", typed)
    assert set(page.context["form"].errors) == {"lower", "unit"}
    assert 'value="Mine"' in page.text
    assert drafts.draft_of(admin) is None


def test_a_prescribed_row_or_shipped_table_cannot_be_removed(admin):
    page = admin.client.post(url("row", FREIGHT) + "?key=light", {"remove": ""})
    assert "cannot be removed" in page.text
    assert "cannot be removed" in admin.client.post(url("retitle", FREIGHT), {"remove": ""}).text
    assert drafts.draft_of(admin) is None


def test_confirming_takes_a_source(admin):
    doubtful = next(row for row in drafts.working_tables(admin).rows if not row.confirmed)
    address = (
        f"{url('confirm', doubtful.table)}?key={doubtful.key}&from={doubtful.valid_from or ''}"
    )
    assert admin.client.post(address, {"source": ""}).context["form"].errors
    admin.client.post(address, {"source": "The original, table 2"})
    row = drafts.working_tables(admin).find(doubtful.table, doubtful.key, doubtful.valid_from)
    assert (row.confirmed, row.source, row.value) == (True, "The original, table 2", doubtful.value)


def preview(admin, table, text, mode="update"):
    upload = SimpleUploadedFile("table.csv", text.encode())
    return admin.client.post(url("import", table), {"file": upload, "mode": mode})


def accept(admin, table, shown, **other):
    form = shown.context["form"].initial | {"accept": shown.context["seen"]}
    return admin.client.post(url("import", table), form | other)


def test_a_new_table_is_imported_after_a_preview_and_can_be_removed(admin):
    admin.client.post(url("new-table"), {"name": "grid-kenya", "title": "Kenya"})
    assert "has no rows" in admin.client.get(url("draft")).text
    shown = preview(admin, "grid-kenya", KENYA)
    assert [row.kind for row in shown.context["changes"][0].rows] == ["added", "added"]
    assert drafts.working_tables(admin).table("grid-kenya") == []
    altered = accept(admin, "grid-kenya", shown, text=KENYA.replace("0.6", "0.9"))
    assert "not the ones that you saw" in altered.text
    accept(admin, "grid-kenya", shown)
    assert [row.value for row in drafts.working_tables(admin).table("grid-kenya")] == [0.6, 0.2]
    taken = admin.client.post(url("new-table"), {"name": "Grid-Kenya", "title": "Again"})
    assert "already" in taken.text
    admin.client.post(url("retitle", "grid-kenya"), {"remove": ""})
    assert drafts.draft_of(admin) is None


def test_an_import_updates_some_rows_or_replaces_them_all(admin):
    text = "key,value,unit,source,lowr\nlight,250,gCO2/(t km),Made up,1\n"
    assert "cannot be removed" in preview(admin, FREIGHT, text, "replace").text
    shown = preview(admin, FREIGHT, text)
    assert "not read: lowr" in shown.text
    accept(admin, FREIGHT, shown)
    rows = drafts.working_tables(admin).table(FREIGHT)
    assert [(row.key, row.value) for row in rows[:2]] == [("light", 250), ("heavy", 129)]
    assert (rows[0].label, rows[0].confirmed) == (published(FREIGHT, "light").label, False)


def test_a_bad_import_is_refused_whole_and_its_text_is_kept(admin):
    text = (
        "key,value,unit,source\n"
        "light,250,gCO2/(t km),Sound\n"
        "heavy,-1,gCO2/(t km),S\n"
        "rail,1,5,gCO2/(t km),S\n"
        "barge,1,MWh,S\n"
    )
    page = preview(admin, FREIGHT, text)
    assert [fault.line for fault in page.context["faults"]] == [3, 4, 5]
    assert text in page.text
    assert drafts.draft_of(admin) is None


def test_discarding_ends_the_draft(admin):
    edit(admin, FREIGHT, "light", value="250")
    assert "its source did not" in admin.client.get(url("draft")).text
    admin.client.post(url("discard"))
    assert drafts.draft_of(admin) is None
