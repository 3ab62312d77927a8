"""A project's narrative as it stands now: each section's text, and how complete it is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.engine.inputs import Passage
from apps.methodologies.project_file.narrative import narrative_key, title_of
from apps.projects.evidence import by_address
from apps.projects.models import Evidence, Project

from ..document import Block, Picture, plain, texts
from ..markup import page_html
from ..narrative.guidance import GUIDANCE, Guidance
from ..narrative.prose import Author, Prose
from ..outline import GENERATED_FIRST, Part, outline_of
from ..pdd import opening
from ..sections.material import Material
from ..shelf.services import forms_of
from .images import StoredImages

# Each state's words, and the kind of tag that shows them.
STATES = {
    "problem": ("Needs attention", "error"),
    "complete": ("Complete", "good"),
    "draft": ("In draft", "warning"),
    "drafted": ("To review", "warning"),
    "empty": ("To write", ""),
    "generated": ("Generated", "good"),
    "optional": ("Optional", ""),
}


class Manuscript:
    def __init__(self, project: Project) -> None:
        self.project, self.result = project, project.assess()
        files = list(project.evidence.filter(removed=False))
        names = {at: [file.name for file in alike] for at, alike in by_address(files).items()}
        self.images = StoredImages(files)
        self.author = Author(Material(self.result, "", names, date.today()), self.images)
        self.outline = [Section(self, part) for part in outline_of(self.result.inputs.scheme)]
        self.sections = {section.part.key: section for section in self.outline if section.part.key}
        self.of_forms = dict(self._of_forms())
        further = (section for sections in self.of_forms.values() for section in sections)
        self.sections |= {section.part.key: section for section in further}

    def _of_forms(self) -> Iterator[tuple[str, list[Section]]]:
        """The headings of the organisation's forms that the authors answer, and any other text."""
        unlisted = dict.fromkeys(k for k in self.result.inputs.narrative if k not in GUIDANCE)
        for form in forms_of(self.project.organisation_id):
            sections = []
            for place in (place for place in form.places if place["is_own"]):
                key = narrative_key(form.kind, place["key"])
                part = Part(place["number"], place["title"], key=key)
                sections.append(Section(self, part, place["guidance"]))
                unlisted.pop(key, None)
            yield f"{form.name} ({form.get_kind_display().lower()})", sections
        if unlisted:
            parts = (Part("", title_of(key), key=key) for key in unlisted)
            yield "Other sections", [Section(self, part) for part in parts]

    @property
    def needed(self) -> list[Section]:
        """The sections that call for the authors' words, or have some."""
        own = (section for section in self.sections.values() if not section.is_of_a_form)
        return [section for section in own if section.state not in ("generated", "optional")]

    @property
    def unfinished(self) -> list[Section]:
        return [section for section in self.needed if section.state != "complete"]

    @property
    def finished(self) -> int:
        return len(self.needed) - len(self.unfinished)

    def showing(self, image: Evidence) -> list[Section]:
        return [s for s in self.sections.values() if image.name in s.prose.pictures]

    @property
    def gallery(self) -> list[tuple[Evidence, list[Section]]]:
        return [(image, self.showing(image)) for image in self.images.files.values()]

    def html(self, blocks: Iterable[Block]) -> SafeString:
        def address(picture: Picture) -> str:
            image = self.images.files[picture.name]
            return reverse("reports:narrative-image", args=[self.project.pk, image.pk])

        return mark_safe(page_html(blocks, address))


@dataclass(eq=False)
class Section:
    manuscript: Manuscript
    part: Part
    instruction: str = ""  # of the registry's form that asks for it

    @property
    def is_of_a_form(self) -> bool:
        return self.part.key not in GUIDANCE

    @property
    def url(self) -> str:
        args = [self.manuscript.project.pk, self.part.key]
        return reverse("reports:narrative-section", args=args)

    @property
    def guidance(self) -> Guidance:
        return GUIDANCE.get(self.part.key) or Guidance(tuple(self.instruction.splitlines()))

    @property
    def passage(self) -> Passage:
        return self.manuscript.result.inputs.narrative.get(self.part.key, Passage())

    @cached_property
    def prose(self) -> Prose:
        return self.manuscript.author.prose(self.passage.text)

    @cached_property
    def written(self) -> list[Block]:
        return [*opening(self.manuscript.author.material, self.part), *self.prose.blocks]

    @property
    def words(self) -> int:
        return sum(len(plain(text).split()) for block in self.written for text in texts(block))

    @property
    def state(self) -> str:
        if self.prose.problems:
            return "problem"
        if self.passage.complete:
            return "complete"
        if self.passage.drafted:
            return "drafted"
        if self.written:
            return "draft"
        return "empty" if self.guidance.needed else "generated" if self.part.write else "optional"

    @property
    def tag(self) -> tuple[str, str]:
        return STATES[self.state]

    @property
    def preview(self) -> SafeString:
        return self.manuscript.html(self.written)

    @property
    def has_generated(self) -> bool:
        return self.part.write is not None

    @property
    def generated_first(self) -> bool:
        return self.part.key in GENERATED_FIRST

    @cached_property
    def generated(self) -> SafeString | None:
        """None while the inputs have faults, as some of its figures are then unknown."""
        if self.part.write is None or self.manuscript.result.faults:
            return None
        return self.manuscript.html(self.part.write(self.manuscript.author.material))
