"""Small made-up data files, and short ways to say how they were read."""

import io
import zipfile
from datetime import date, datetime, time
from xml.sax.saxutils import escape

import xlsxwriter

from apps.monitoring.reader import read


def reading(content, answers=None):
    """Read bytes, or text in which ` / ` ends a line."""
    data = content.replace(" / ", "\n").encode() if isinstance(content, str) else content
    return read(data, "log", answers)


def clean(content, answers=None):
    result = reading(content, answers)
    assert result.ok, [*map(str, result.faults), *(q.text for q in result.questions)]
    return result


def totals(content, answers=None):
    return {q.name: (q.total, q.unit) for q in clean(content, answers).quantities}


def only(content, answers=None):
    [quantity] = clean(content, answers).quantities
    return quantity


def spans(frame):
    def short(moment):
        return f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")

    return [(short(start), short(end)) for start, end in frame.select("start", "end").iter_rows()]


def asked(content, answers=None):
    return [question.key for question in reading(content, answers).questions]


def notes(result):
    return "\n".join(f"{place}: {text}" for place, text in result.notes)


def xlsx(sheets, merges=(), hidden=()):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        formats = {date: "dd/mm/yyyy", datetime: "dd/mm/yyyy hh:mm", time: "hh:mm"}
        formats = {kind: book.add_format({"num_format": code}) for kind, code in formats.items()}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cells in merges:
                sheet.merge_range(cells, "")
            for number, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                for column, cell in row.items() if isinstance(row, dict) else enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write_formula(number, column, cell[0], None, cell[1])
                    else:
                        sheet.write(number, column, cell, formats.get(type(cell)))
            if name in hidden:
                sheet.hide()
    return output.getvalue()


def ods_row(cells, rows_repeated=1, columns_repeated=1):
    def cell(value):
        if isinstance(value, date):
            kind = f'office:value-type="date" office:date-value="{value.isoformat()}"'
        elif isinstance(value, str):
            kind = 'office:value-type="string"' if value else ""
        else:
            kind = f'office:value-type="float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>" if kind else ""
        repeat = f'table:number-columns-repeated="{columns_repeated}"'
        return f"<table:table-cell {repeat} {kind}>{text}</table:table-cell>"

    repeat = f'table:number-rows-repeated="{rows_repeated}"'
    return f"<table:table-row {repeat}>{''.join(map(cell, cells))}</table:table-row>"


def ods(*rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    table = f'<table:table table:name="Log">{"".join(rows)}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        kind = "application/vnd.oasis.opendocument.spreadsheet"
        archive.writestr("mimetype", kind, zipfile.ZIP_STORED)
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{body}</office:document-content>"
        )
    return output.getvalue()
