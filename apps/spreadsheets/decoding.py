"""From the bytes of a text file to UTF-8."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from .places import RefusedError
from .questions import Asker, Option, Question

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp850": "DOS",
    "mac_roman": "old Mac",
}
# Western text has accents here and there. Other scripts, read as Western, give runs of them, or
# punctuation inside words.
_NOT_WESTERN = re.compile(
    rb"[\x80-\x9f\xa1-\xff]{3}|[\x81-\x90\x98-\x9f\xa1\xa2\xa4-\xa8\xac\xaf\xb6\xb8]"
    rb"|[A-Za-z][\xb3\xb9\xbc-\xbf][a-z]|(?<![A-Za-z])[\xc0-\xff]{2}(?![A-Za-z])"
)
_STRAY = re.compile("[\udc80-\udcff]")
_SAMPLE = 1_000_000


class Decoded(NamedTuple):
    utf8: bytes
    doubt: Question | None = None  # to ask if the code page turns out to matter


def decode(data: bytes, asker: Asker) -> Decoded:
    if wide := _wide_encoding(data):
        asker.fact("Encoding", wide[:6].upper())
        try:
            return Decoded(data.decode(wide).encode())
        except UnicodeError:
            message = f"The file starts as {wide[:6].upper()} text, but is damaged or cut short."
            raise RefusedError(message, "Export it again.") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    if len(re.findall(rb"[\x01-\x08\x0e-\x19]", data[:4096])) > 2 + len(data[:4096]) // 50:
        message = "This is neither text nor a workbook."
        raise RefusedError(message, "Save it as CSV, TSV, XLSX, XLS or ODS.")
    with suppress(UnicodeError):
        if not data.isascii():
            data.decode()
        asker.fact("Encoding", "UTF-8")
        return Decoded(data)
    return _legacy(data, asker)


def _wide_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 8 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _legacy(data: bytes, asker: Asker) -> Decoded:
    lines = [line for line in data[:_SAMPLE].splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:200])[:20_000]
    escaped = sample.decode(errors="surrogateescape")
    strays = len(_STRAY.findall(escaped))
    if strays <= len(re.findall("[\xa0-\xff\u2010-\u20bf]", escaped)):
        asker.fact("Encoding", "UTF-8, with some letters in the Western European code page")
        text = _STRAY.sub(_as_western, data.decode(errors="surrogateescape"))
        return Decoded(text.encode())

    is_western = not _NOT_WESTERN.search(sample)
    guess = "cp1252" if is_western else _likeliest(sample)
    choices = [
        Option(page, f"{CODE_PAGES[page]}: {sample.splitlines()[0].decode(page, 'replace')[:60]}")
        for page in dict.fromkeys([guess, *CODE_PAGES])
        if page == guess or _decodes(sample, page)
    ]
    text = "The file is not UTF-8 and does not name its encoding. Which code page reads right?"
    question = Question("encoding", text, tuple(choices), free_text="Another encoding")
    page = asker.ask(question, guess, lambda name: _decodes(data, name)) or guess
    asker.fact("Encoding", f"{CODE_PAGES[page]} ({page})" if page in CODE_PAGES else page)
    is_sure = is_western or "encoding" in asker.answers
    utf8 = data.decode(page, "replace").encode(errors="replace")
    return Decoded(utf8, None if is_sure else question)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (ValueError, LookupError):
        return False
    return True


def _likeliest(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp1252"
