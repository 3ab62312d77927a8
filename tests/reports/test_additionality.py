"""Section B.5 of the PDD."""

from apps.reports import pdd
from apps.reports.document import Heading, plain, texts
from tests.methodologies.additionality.ventures import venture
from tests.support import example


def sections(draft):
    found, number = {}, ""
    for block in pdd.build(draft.calculate()).body:
        number = block.number if isinstance(block, Heading) and block.number else number
        found[number] = "\n".join([found.get(number, ""), *map(plain, texts(block))])
    return found


def test_it_holds_the_steps_the_figures_and_their_sources():
    found = sections(venture())
    # 130 a year on 1,000 for ten years returns 5.08%; at 10% it takes 162.75, or 25.2% more.
    for words in ("Additionality is demonstrated", "5.08%", "+25.2%", "Mill A (made up)", "Test"):
        assert words in found["B.5"]
    assert "10 Dec 2020" in found["C.1"]
    assert "Years of construction" not in found["B.6.2"]


def test_a_failed_or_unfinished_demonstration_says_so():
    assert "attractive without credits" in sections(venture(earns=200))["B.5"]
    half = venture().remove("parameters.benchmark").set("parameters.project_start.value", "soon")
    assert "Not stated" in sections(half)["B.5"]
    assert "not demonstrated yet" in sections(example("vcs-1146-waste-gas"))["B.5"]
