"""Reading a block that was pasted into any page's grid. Nothing is stored."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_POST
from pydantic import BaseModel, ValidationError

from apps.methodologies.engine.units import UnitError, entry_conversion, unit
from apps.spreadsheets.pasting import OpenQuestionError, Target, place
from apps.spreadsheets.places import RefusedError


class _Paste(BaseModel):
    text: str
    target: Target
    answers: dict[str, str] = {}


def same_unit(label: str, own: str) -> bool | None:
    """None if the label is no unit."""
    if not label.strip("-– "):
        return None
    try:
        pasted = unit(label)
    except UnitError:
        return None
    try:
        return entry_conversion(pasted, unit(own), "/yr" not in own) == (1, 0)
    except UnitError:
        return False


@require_POST
def paste(request: HttpRequest) -> JsonResponse:
    try:
        asked = _Paste.model_validate_json(request.POST.get("paste", ""))
    except ValidationError:
        asked = None
    if not (asked and asked.text.strip() and 0 <= asked.target.row < len(asked.target.rows)):
        return JsonResponse({"error": "There is nothing to paste."}, status=400)
    try:
        return JsonResponse(place(asked.text, asked.target, asked.answers, same_unit)._asdict())
    except OpenQuestionError as error:
        question = error.question
        return JsonResponse(
            {"key": question.key, "ask": question.text, "options": question.options}
        )
    except RefusedError as error:
        return JsonResponse({"error": f"{error.fault}"}, status=422)
