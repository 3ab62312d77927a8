"""The demo's check: made-up figures for the rice-husk boiler, with two mistakes in them."""

from apps.accounts.models import User
from apps.methodologies.checking import Sheet
from apps.projects.models import Project

from .models import ClaimedTable

# The husk's moisture is not taken off, and its haul is counted one way.
FIGURES = (
    ("year", "baseline", "project", "leakage", "reductions", "credits", "PE_TR,y"),
    (2021, 36958, 2681, 0, 34277, 34277, 208),
    (2022, 39612, 2821, 0, 36792, 36791, 222),
    (2023, 25922, 2537, 0, 23385, 23385, 192),
)


def load(people: dict[str, User], projects: dict[str, Project]) -> None:
    project = projects["am0036-new-boiler"]
    ClaimedTable.objects.create(
        project=project,
        subject=f"project:{project.pk}",
        organisation=project.organisation,
        file_name="made-up-consultant-figures.csv",
        content=ClaimedTable.content_of([Sheet.of_rows(FIGURES)]),
        added_by=people["developer"],
    )
