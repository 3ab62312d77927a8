"""The year, month or date that a table leaves to its title or to the name of its sheet."""

import re
from collections.abc import Iterator

from . import languages, measures, words
from .grid import Table
from .stamps import Grain, Stamp, dated, full_year

_YEARS = re.compile(
    r"(?i)(?<![\d.,])(?:(fy ?-?)((?:20)?\d\d)|(199\d|20\d\d|25[67]\d))"
    r"(?: ?[-/–] ?((?:20)?\d\d)(?![-/.]?\d))?"
    r"(?![\d,]|\.\d| ?(?:[km]w|kva|tp[dh]|kg|t\b|mt\b))"
)


def sources(table: Table) -> Iterator[list[str]]:
    """Texts that may date the table, the nearest first."""
    headings = [" ".join(parts) for parts in table.headings.values()]
    for texts in ([*table.titles, *headings], [table.grid.name], table.sheet_titles):
        yield [text for text in texts if not words.PRINTED.within(text)]


def stamps_in(texts: list[str]) -> list[Stamp]:
    """The dates and months in running text, each read as long as it can be."""
    found = []
    for text in texts:
        text = text if text.isascii() else languages.anglicised(measures.tidy(text).lower())
        tokens = [token for token in re.split(r"[\s_:()\[\],]+", text) if token][:60]
        while tokens:
            for length in (3, 2, 1):
                stamp = dated(" ".join(tokens[:length]).strip("-–. "))
                is_common_word = length == 1 and tokens[0].lower() in words.ALSO_WORDS
                if stamp and stamp.month and stamp.grain <= Grain.MONTH and not is_common_word:
                    found.append(stamp)
                    break
            else:
                length = 1
            tokens = tokens[length:]
    return list(dict.fromkeys(found))


def years_in(texts: list[str]) -> tuple[list[int], bool]:
    """The years that are named, and whether they are one financial year."""
    years: set[int] = {stamp.year for stamp in stamps_in(texts) if stamp.year}
    financial = False
    for found in _YEARS.finditer(" ; ".join(texts)):
        year = languages.common_era(full_year(found[2] or found[3]))
        if found[4] and full_year(found[4]) == year + 1:
            years |= {year, year + 1}
            financial = True
        elif found[1]:
            years |= {year - 1, year}
            financial = True
        else:
            years |= {year, *([int(found[4])] if len(found[4] or "") == 4 else [])}
    return sorted(years), financial and len(years) == 2


def without_dates(text: str) -> str:
    """A sheet's name or a title, less the words that only date it."""
    tokens = re.split(r"[\s_]+", text)
    kept = [t for t in tokens if not dated(t.strip("(),")) and not _YEARS.fullmatch(t)]
    return " ".join(kept).strip(" -–,:")
