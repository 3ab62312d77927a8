"""Acting as an admin on the default tables, and a project whose credits are easy to work out."""

from dataclasses import replace

from django.urls import reverse

from apps.defaults import drafts
from apps.defaults.columns import cells_of
from apps.defaults.services import current_version
from apps.projects.table_versions.impact import impact_start

HEADER = "key,label,value,lower,upper,unit,valid_from,valid_to,source,confirmed,note\n"
KENYA = "key,value,unit,source\n2024/om,0.6,tCO2/MWh,Made up\n2024/bm,0.2,tCO2/MWh,Made up\n"


def url(route, *args):
    return reverse(f"defaults:{route}", args=args)


def edit(admin, table, key, on=None, **cells):
    old = drafts.working_tables(admin).find(table, key, on)
    drafts.row_set(table=table, old=old, cells=cells_of(old) | cells, by=admin)


def work_out(admin, run_jobs):
    with run_jobs():
        impact_start(by=admin)
    return drafts.impact_of(drafts.draft_of(admin))


def publish(admin, run_jobs, reason="A test"):
    work_out(admin, run_jobs)
    return drafts.draft_publish(seen=drafts.draft_of(admin).digest, reason=reason, by=admin)


def published(table, key, on=None):
    return current_version().tables().find(table, key, on)


def changed(tables, version, table, key, **fields):
    """These tables as another release would ship them."""
    rows = (replace(r, **fields) if (r.table, r.key) == (table, key) else r for r in tables.rows)
    return replace(tables, version=version, rows=tuple(rows))
