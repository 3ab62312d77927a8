"""A look inside an XLSX or ODS before it is parsed: its true size, and cells the parser drops."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from . import limits
from .limits import check_extent
from .places import RefusedError

ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CHUNK = 4 * limits.MEGABYTE
_MOST_PARTS = 10_000
_ERROR = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,80} t="e"(?:(?!</c>).){0,2000}?<v>(#[^<]{1,20})'
)
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,80}(?<!"str")><f[^<]{0,2000}(?:</f>)?(?:<v ?/>|<v></v>)?'
    rb"</c>()"
)
_ODS_TAG = re.compile(rb"<table:table(|-row|-cell)(\s[^<>]{0,500}|)>")

Errors = dict[int, list[tuple[int, str]]]  # by column: the row, and what the cell shows
UNCALCULATED = "#FORMULA"


class Contents(NamedTuple):
    format: str
    errors: dict[str, Errors]  # by sheet
    counts_from_1904: bool = False


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, _COMPOUND))


def inspect(data: bytes, most_unpacked: int = 0) -> Contents:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _inspect(archive, most_unpacked or limits.UNPACKED_BYTES)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError):
        message = "The workbook is damaged or cut short."
        raise RefusedError(message, "Save it again, and upload the new copy.") from None


def _inspect(archive: zipfile.ZipFile, most_unpacked: int) -> Contents:
    parts = archive.infolist()
    size = sum(part.file_size for part in parts)
    if size > most_unpacked or len(parts) > _MOST_PARTS:
        raise RefusedError(
            f"It unpacks to {size // limits.MEGABYTE:,} MB in {len(parts):,} parts; the limit is "
            f"{most_unpacked // limits.MEGABYTE} MB in {_MOST_PARTS:,}.",
            "Split it, or save its sheets as CSV.",
        )
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise zipfile.BadZipFile
    names = archive.namelist()
    if "content.xml" in names:
        _check_repeats(archive)
        return Contents("ODS", {}, _has(archive, "content.xml", rb'null-date[^<>]*="1904-'))
    if not any(name.lower().startswith("xl/") for name in names):
        message = "This is an archive or a document, not a workbook."
        raise RefusedError(message, "Upload the CSV, XLSX, XLS or ODS file itself.")
    sheets = _sheet_names(archive)
    # Every part is read, as one that is longer than it declares then fails its checksum.
    errors = {sheets.get(part.filename, ""): _errors(archive, part) for part in parts}
    return Contents("XLSX", errors, _has(archive, "xl/workbook.xml", rb'date1904="(1|true)"'))


def _has(archive: zipfile.ZipFile, part: str, pattern: bytes) -> bool:
    if part not in archive.namelist():
        return False
    with archive.open(part) as source:
        return bool(re.search(pattern, source.read(_CHUNK)))


def of_xls(data: bytes) -> Contents:
    # The record of the date system, which that of the precision follows.
    return Contents("XLS", {}, b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00" in data)


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo | str, end: bytes) -> Iterator[bytes]:
    """A part in pieces, each cut after an `end` where there is one."""
    rest = b""
    with archive.open(part) as source:
        while chunk := source.read(_CHUNK):
            whole, found, rest = (rest + chunk).rpartition(end)
            if len(rest) > _CHUNK // 2:
                found, rest = found + rest, b""
            yield whole + found
    yield rest


def _sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    def tags(part: str, tag: str) -> list[dict[str, str]]:
        if part not in archive.namelist():
            return []
        with archive.open(part) as source:
            text = source.read(_CHUNK).decode(errors="replace")
        found = re.findall(rf"<{tag}\s[^<>]{{0,1000}}>", text)
        return [dict(re.findall(r'\b(\w+)="([^"]*)"', one)) for one in found]

    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/")
        for link in tags("xl/_rels/workbook.xml.rels", "Relationship")
    }
    return {
        targets.get(sheet.get("id"), ""): html.unescape(sheet.get("name", ""))
        for sheet in tags("xl/workbook.xml", "sheet")
    }


def _errors(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Errors:
    """Error values and formulas with no stored result, which the parser gives as empty."""
    errors: Errors = {}
    for chunk in _chunks(archive, part, b"</row>"):
        found = _ERROR.findall(chunk) if b't="e"' in chunk else []
        found += _UNCALCULATED.findall(chunk) if b"<f" in chunk else []
        for letters, row, error in found:
            column = sum((code - 64) * 26**n for n, code in enumerate(reversed(letters)))
            shown = error.decode(errors="replace") or UNCALCULATED
            errors.setdefault(column, []).append((int(row), shown))
    return errors


def _check_repeats(archive: zipfile.ZipFile) -> None:
    """An ODS can say of a row or cell that it stands a million times. Only values count."""
    rows = columns = widest = 0
    for chunk in _chunks(archive, "content.xml", b"</table:table-row>"):
        for found in _ODS_TAG.finditer(chunk):
            kind, attributes = found.groups()
            repeated = b"-repeated" in attributes and re.search(
                rb'-repeated="(\d{1,18})', attributes
            )
            count = int(repeated[1]) if repeated else 1
            if not kind:
                rows = widest = 0
            elif kind == b"-row":
                rows, columns = rows + count, 0
            else:
                columns += count
                if b"value-type" in attributes:
                    check_extent("", rows, widest := max(widest, columns))
