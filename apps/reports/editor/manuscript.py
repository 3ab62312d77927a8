"""A project's narrative as it stands now: each section's text, and how complete it is."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.engine.inputs import Passage
from apps.projects.evidence import by_address
from apps.projects.models import Evidence, Project

from ..document import Block, Picture, plain, texts
from ..markup import page_html
from ..narrative.guidance import GUIDANCE, Guidance
from ..narrative.prose import Author, Prose
from ..outline import GENERATED_FIRST, Part, outline_of
from ..pdd import opening
from ..sections.material import Material
from .images import StoredImages

# Each state's words, and the kind of tag that shows them.
STATES = {
    "problem": ("Needs attention", "error"),
    "complete": ("Complete", "good"),
    "draft": ("In draft", "warning"),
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

    @property
    def needed(self) -> list[Section]:
        """The sections that call for the authors' words, or have some."""
        return [s for s in self.sections.values() if s.state not in ("generated", "optional")]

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

    @property
    def url(self) -> str:
        args = [self.manuscript.project.pk, self.part.key]
        return reverse("reports:narrative-section", args=args)

    @property
    def guidance(self) -> Guidance:
        return GUIDANCE[self.part.key]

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
