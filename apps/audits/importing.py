"""A stranger's workbook where a project file was expected."""

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.project_file.carried import StrangeWorkbookError
from apps.spreadsheets.places import RefusedError

from .inspection import sandbox
from .mapping.drafting import Draft, proposed


def project_text(data: bytes) -> str:
    """The project file that these bytes are, carry, or are proposed to stand for."""
    try:
        return project_file.text_of(data)
    except StrangeWorkbookError:
        pass
    try:
        report, snapshot = sandbox.audit(data, with_cells=True)
    except RefusedError as error:
        raise InputError([Fault((), error.fault.message, error.fault.remedy)]) from None
    assert snapshot is not None
    draft = Draft(snapshot, proposed(snapshot, report), "Imported workbook")
    return project_file.dump(draft.tree, draft.result.methodology)
