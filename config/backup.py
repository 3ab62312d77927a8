"""A backup: every table as lines of JSON in a ZIP file, with the migrations that shaped them.

Rows are read and written through the models as those migrations left them. So a backup restores
into either kind of database, and into any later version, which then migrates it forward.
"""

from __future__ import annotations

import base64
import json
import secrets
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, NoReturn

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from apps.accounts.sealing import seal, unseal
from apps.methodologies.engine import Fault, InputError

FORMAT = 1
MANIFEST = "manifest.json"
# Made again by migrating, or meaningless after a restore.
LEFT_OUT = (
    "auth.permission",
    "contenttypes.contenttype",
    "sessions.session",
    "accounts.receipt",
    "portfolio.standing",
    "portfolio.vintage",
    "portfolio.due",
    "jobs.workerbeat",
    "jobs.preparedpage",
)
# Whoever reads these can pass two-step sign-in, so they are sealed under the server's secret key.
SECRETS = {"otp_totp.totpdevice": "key", "otp_static.statictoken": "token"}
SEALED = "sealed:"

Migration = tuple[str, str]


def _refuse(message: str, remedy: str) -> NoReturn:
    raise InputError([Fault((), message, remedy)])


def _models(executor: MigrationExecutor, migrations: Iterable[Migration]) -> list[type[Model]]:
    state = executor.loader.project_state(sorted(migrations))
    every = state.apps.get_models(include_auto_created=True)
    return [model for model in every if model._meta.label_lower not in LEFT_OUT]


def _plain(value: Any) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def back_up(file: IO[bytes]) -> None:
    executor = MigrationExecutor(connection)
    applied = sorted(executor.loader.applied_migrations)
    if not applied:
        _refuse("The database is empty.", "Check PDD_HOME or DATABASE_URL.")
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, transaction.atomic():
        if connection.vendor == "postgresql":  # one moment's view, while people go on working
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        archive.writestr(MANIFEST, json.dumps({"format": FORMAT, "migrations": applied}))
        for model in _models(executor, applied):
            rows = model._base_manager.order_by("pk").values().iterator(chunk_size=20)
            with archive.open(f"{model._meta.label_lower}.jsonl", "w", force_zip64=True) as lines:
                for row in rows:
                    if name := SECRETS.get(model._meta.label_lower):
                        row[name] = SEALED + seal(row[name].encode(), "backup").decode()
                    lines.write(json.dumps(row, default=_plain).encode() + b"\n")


def restore(path: Path) -> bool:
    """Into a new database only, and all or nothing. Gives whether two-step keys were readable."""
    try:
        with zipfile.ZipFile(path) as archive:
            is_unsealed = _restore(archive)
    except (OSError, zipfile.BadZipFile, zlib.error, KeyError, json.JSONDecodeError) as error:
        _refuse(f"The backup cannot be read: {error}.", "Use a whole file made by `pdd backup`.")
    call_command("migrate", verbosity=0, interactive=False)
    return is_unsealed


def _unseal(row: dict[str, Any], name: str) -> bool:
    """A key that cannot be read becomes one that nobody has, so two-step sign-in stays on."""
    if not row[name].startswith(SEALED):
        return True
    opened = unseal(row[name].removeprefix(SEALED).encode(), "backup")
    row[name] = opened.decode() if opened else secrets.token_hex(8)
    return opened is not None


def _restore(archive: zipfile.ZipFile) -> bool:
    manifest = json.loads(archive.read(MANIFEST))
    migrations = {(app, name) for app, name in manifest["migrations"]}
    executor = MigrationExecutor(connection)
    if manifest["format"] > FORMAT or not migrations <= set(executor.loader.graph.nodes):
        _refuse("The backup was made by a later version.", "Upgrade PDD Workbench first.")
    applied = set(executor.loader.applied_migrations)
    present = _models(executor, applied) if applied else []
    if applied - migrations or any(model._base_manager.exists() for model in present):
        _refuse("This database is in use.", "Restore into a new PDD_HOME, or a new database.")
    graph = executor.loader.graph
    earlier = {parent.key for key in migrations for parent in graph.node_map[key].parents}
    executor.migrate(sorted(migrations - earlier))
    models, is_unsealed = _models(executor, migrations), True
    with transaction.atomic():
        for model in models:
            fields = {field.attname: field for field in model._meta.concrete_fields}
            with archive.open(f"{model._meta.label_lower}.jsonl") as lines:
                for row in map(json.loads, lines):
                    if secret := SECRETS.get(model._meta.label_lower):
                        is_unsealed &= _unseal(row, secret)
                    values = {name: fields[name].to_python(value) for name, value in row.items()}
                    model(**values).save_base(raw=True, force_insert=True)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            connection.cursor().execute(statement)
    return is_unsealed
