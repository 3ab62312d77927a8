"""A kept result opens as it was, without evaluating an equation."""

import io
import json
import lzma
import zipfile
from datetime import date
from functools import cache
from unittest import mock

import pytest

from apps import VERSION
from apps.methodologies import archive
from apps.methodologies.analysis.sensitivity import sensitivity
from apps.methodologies.engine import Equation
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.engine.quantities import Derived
from apps.reports import pdd, workbook
from apps.reports.markup import as_html
from tests.support import EXAMPLES, example

DAY = date(2027, 1, 1)


@cache
def both(name):
    result = example(name).calculate()
    data = archive.keep(result)
    with mock.patch.object(Equation, "__call__", side_effect=AssertionError):
        return result, archive.reopen(data)


def trace(result):
    return {
        key: (repr(q), str(result.cite(q)), isinstance(q, Derived) and as_text(formula(q)))
        for key, q in result.by_key.items()
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_its_figures_trace_and_sensitivity_are_the_same(name):
    result, kept = both(name)
    assert kept.version == VERSION
    assert kept.result.summary() == result.summary()
    assert trace(kept.result) == trace(result)
    stored, again, fresh = (
        [(swing.label, repr(swing.down), repr(swing.up)) for swing in swings]
        for swings in (kept.swings, sensitivity(kept.result), sensitivity(result))
    )
    assert stored == again == fresh


@pytest.mark.parametrize("name", EXAMPLES)
def test_its_documents_are_the_same(name):
    def documents(result):
        book = zipfile.ZipFile(io.BytesIO(workbook.render(result, generated_on=DAY)))
        sheets = {part: book.read(part) for part in book.namelist()}
        return as_html(pdd.build(result, generated_on=DAY)).splitlines(), sheets

    result, kept = both(name)
    assert documents(kept.result) == documents(result)


def rewritten(change):
    content = json.loads(lzma.decompress(archive.keep(both("am0036-new-boiler")[0])))
    change(content)
    return lzma.compress(json.dumps(content).encode())


def test_a_field_that_has_been_dropped_or_added_since_does_no_harm():
    def as_another_version(content):
        fields = content["fields"]["Finding"]
        fields[fields.index("tonnes")] = "since_removed"

    kept = archive.reopen(rewritten(as_another_version))
    assert kept.result.summary() == both("am0036-new-boiler")[0].summary()


def test_damaged_bytes_and_a_later_format_are_refused():
    later = rewritten(lambda content: content.update(format=archive.FORMAT + 1))
    for data, words in ((later[:-40], "damaged"), (later, "later version")):
        with pytest.raises(archive.UnreadableArchiveError, match=words):
            archive.reopen(data)
