from apps.methodologies.engine.defaults import DefaultTables, shipped_tables

from .models import TableVersion


def current_version() -> TableVersion:
    """The latest published tables, which new projects take."""
    latest: TableVersion | None = TableVersion.objects.defer("rows").first()
    if latest is None:
        shipped = shipped_tables()
        latest = TableVersion.objects.create(
            number=1,
            rows=[row.as_text() for row in shipped.rows],
            titles=shipped.titles,
            reason="The tables that come with the product.",
        )
    return latest


def tables_of(version_id: int) -> DefaultTables:
    """A version's tables. Its rows are fetched and read once in each process."""
    version: TableVersion = TableVersion.objects.defer("rows").get(pk=version_id)
    return version.tables()
