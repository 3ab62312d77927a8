from dataclasses import replace
from datetime import date

import pytest

from apps.accounts.models import AuditEntry, ImmutableError
from apps.defaults import drafts
from apps.defaults.models import Shipment, TableVersion
from apps.defaults.services import current_version, shipped_install, tables_of
from apps.defaults.validation import BadTableError
from apps.methodologies.engine.defaults import DefaultRow, shipped_tables
from tests.defaults.tables import changed, edit, publish, published, url, work_out

SHIPPED = shipped_tables()


def test_migrating_loads_the_shipped_tables_once(db):
    assert set(TableVersion.objects.get().tables().rows) == set(SHIPPED.rows)
    assert shipped_install().number == 1
    assert Shipment.objects.count() == 1


def test_a_change_is_a_draft_until_it_is_published(admin, run_jobs):
    first = current_version()
    edit(admin, "tool12-freight", "light", value="250")
    assert published("tool12-freight", "light").value == 245
    version = publish(admin, run_jobs, "A new edition")
    assert (version.number, version.author, version.reason) == (2, admin, "A new edition")
    assert published("tool12-freight", "light").value == 250
    assert tables_of(first.pk).find("tool12-freight", "light").value == 245
    assert drafts.draft_of(admin) is None
    ((row,),) = [
        t["rows"] for t in AuditEntry.objects.get(action="tables.published").data["changes"]
    ]
    assert (row["before"]["value"], row["after"]["value"]) == ("245", "250")
    for tamper in (version.save, version.delete, lambda: TableVersion.objects.update(reason="")):
        with pytest.raises(ImmutableError):
            tamper()


def test_undoing_the_only_change_leaves_no_draft(admin):
    edit(admin, "tool12-freight", "light", value="250")
    edit(admin, "tool12-freight", "light", value="245.0")
    assert drafts.draft_of(admin) is None


def test_publishing_needs_a_reason_and_the_effect_of_this_very_draft(admin, run_jobs):
    def refusal(seen=None, reason="Why"):
        with pytest.raises(drafts.DraftError) as refused:
            drafts.draft_publish(
                seen=seen or drafts.draft_of(admin).digest, reason=reason, by=admin
            )
        return str(refused.value)

    edit(admin, "tool12-freight", "light", value="250")
    assert "Work out the effect" in refusal()
    work_out(admin, run_jobs)
    assert "Give the reason" in refusal(reason=" ")
    seen = drafts.draft_of(admin).digest
    edit(admin, "tool12-freight", "light", value="251")
    assert drafts.impact_of(drafts.draft_of(admin)).status == "stale"
    assert "changed since you looked" in refusal(seen)
    assert "Work out the effect" in refusal()
    assert current_version().number == 1


def test_of_two_admins_one_wins_and_the_other_loses_nothing(admin, person, run_jobs):
    other = person("other", "Administration", is_admin=True)
    edit(admin, "tool12-freight", "light", value="250")
    edit(admin, "tool10-lifetimes", "boiler", value="20")
    edit(other, "tool12-freight", "light", value="260")
    edit(other, "tool12-freight", "heavy", value="130")
    work_out(other, run_jobs)
    publish(admin, run_jobs)

    form = {"seen": drafts.draft_of(other).digest, "reason": "Typed at length"}
    assert "published first" in other.client.post(url("publish"), form, follow=True).text
    assert current_version().number == 2
    page = other.client.post(url("catch-up"), follow=True).text
    assert "also changed light in tool12-freight." in page
    work_out(other, run_jobs)
    assert "Typed at length" in other.client.get(url("draft")).text
    assert publish(other, run_jobs).number == 3
    assert [published("tool12-freight", key).value for key in ("light", "heavy")] == [260, 130]
    assert published("tool10-lifetimes", "boiler").value == 20


def test_a_span_of_dates_is_split_in_two_steps_and_a_gap_is_not_published(admin, run_jobs):
    edit(admin, "gwp-ch4", "cdm", date(2030, 1, 1), valid_to="2029-12-31")
    with pytest.raises(drafts.DraftError, match="has faults"):
        publish(admin, run_jobs)
    cells = {"key": "cdm", "value": "28", "unit": "tCO2e/tCH4", "source": "Made up"}
    with pytest.raises(BadTableError, match="overlap"):
        drafts.row_set(
            table="gwp-ch4", old=None, cells=cells | {"valid_from": "2029-12-31"}, by=admin
        )
    drafts.row_set(table="gwp-ch4", old=None, cells=cells | {"valid_from": "2030-01-01"}, by=admin)
    publish(admin, run_jobs)
    assert published("gwp-ch4", "cdm", date(2030, 1, 1)).value == 28


def test_an_upgrade_brings_its_changes_and_keeps_the_admins_rows(admin, run_jobs):
    edit(admin, "tool12-freight", "light", value="250")
    own = {"key": "barge", "value": "22", "unit": "gCO2/(t km)", "source": "Made up"}
    drafts.row_set(table="tool12-freight", old=None, cells=own, by=admin)
    publish(admin, run_jobs)
    release = changed(SHIPPED, "next", "tool12-freight", "light", value=240.0)
    release = changed(release, "next", "tool12-freight", "heavy", value=120.0)
    release = replace(release, rows=tuple(r for r in release.rows if r.key != "steam-turbine"))

    version = shipped_install(release)
    assert (version.number, version.author) == (3, None)
    freight = [published("tool12-freight", key).value for key in ("light", "heavy", "barge")]
    assert freight == [250, 120, 22]
    assert published("tool10-lifetimes", "steam-turbine") is None
    assert Shipment.objects.last().withheld == [["tool12-freight", "light"]]
    assert "An upgrade left 1 row as an admin had set it" in admin.client.get(url("index")).text
    assert shipped_install(release).number == 3


def test_an_admins_row_stays_theirs_though_one_release_agreed_with_it(admin, run_jobs):
    edit(admin, "tool12-freight", "light", value="250")
    publish(admin, run_jobs)
    for value in (250.0, 255.0):
        shipped_install(changed(SHIPPED, str(value), "tool12-freight", "light", value=value))
    assert (current_version().number, published("tool12-freight", "light").value) == (2, 250)


def test_a_restored_row_follows_upgrades_again(admin, run_jobs):
    edit(admin, "tool12-freight", "light", value="250")
    publish(admin, run_jobs)
    admin.client.post(url("restore", "tool12-freight"), {"key": "light"})
    publish(admin, run_jobs)
    shipped_install(changed(SHIPPED, "next", "tool12-freight", "light", value=240.0))
    assert published("tool12-freight", "light").value == 240


def test_an_old_version_is_lent_a_new_table_as_it_was_first_shipped(db):
    first = current_version()
    row = DefaultRow("tool99", "factor", "A factor", 1.0, "ratio", "Made up", False)
    release = replace(
        SHIPPED, version="a", rows=(*SHIPPED.rows, row), titles=SHIPPED.titles | {"tool99": "New"}
    )
    assert tables_of(first.pk).find("tool99", "factor") is None
    shipped_install(release)
    shipped_install(changed(release, "b", "tool99", "factor", value=2.0))
    assert tables_of(first.pk).find("tool99", "factor").value == 1
    assert published("tool99", "factor").value == 2
    assert "tool99" not in first.published().titles
