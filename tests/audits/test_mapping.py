import pytest

from apps.audits.mapping.comparing import compared
from apps.audits.mapping.drafting import Draft, proposed
from tests.audits.support import both_of
from tests.support import shared_file


def drafted(name, mapping=None, **typed):
    report, snapshot = both_of(shared_file(f"workbooks/{name}.xlsx").read_bytes())
    mapping = mapping or proposed(snapshot, report)
    mapping.typed |= {f"parameters.{key}": value for key, value in typed.items()}
    draft = Draft(snapshot, mapping, f"{name}.xlsx")
    return draft, compared(draft.result, snapshot, report)


@pytest.mark.parametrize(
    ("name", "methodology", "typed"),
    [
        ("cement-whr", "acm0012-v05.0", {"h_abnormal": "0"}),
        ("kiln-fuels", "acm0003-v09.0", {"capacity": "1400000"}),
    ],
)
def test_a_correct_workbook_and_its_project_agree(name, methodology, typed):
    draft, comparison = drafted(name, **typed)
    assert draft.mapping.methodology == methodology
    assert comparison.agrees, comparison.message


@pytest.mark.parametrize(
    ("name", "cell"), [("cement-whr-3", "ER!G10"), ("cement-whr-5", "Power balance!K7")]
)
def test_a_revision_keeps_the_mapping_and_parts_at_its_mistake(name, cell):
    mapping = drafted("cement-whr", h_abnormal="0")[0].confirmed()
    comparison = drafted(name, mapping)[1]
    assert comparison.parting == cell
    assert comparison.ours == pytest.approx(555_796, abs=10)  # the workbook rounds each year down
