"""What the API answers. Keys may be added in later versions, and are never taken away."""

from datetime import date, datetime
from typing import Literal
from uuid import UUID

from ninja import Field, Schema

from apps.methodologies import engine
from apps.projects import models

JobStatus = Literal["queued", "running", "done", "failed"]


class Fault(Schema):
    line: int | None = Field(default=None, description="In the file that was sent.")
    place: str = Field(default="", description="The input’s path, with dots.")
    message: str
    remedy: str = ""

    @classmethod
    def of(cls, fault: engine.Fault) -> "Fault":
        place = ".".join(fault.path)
        return cls(line=fault.line, place=place, message=fault.message, remedy=fault.remedy)


class Refusal(Schema):
    message: str
    faults: list[Fault] = []


class Membership(Schema):
    organisation: str
    role: str


class Caller(Schema):
    username: str
    memberships: list[Membership]
    scope: Literal["read", "readings", "full"]
    project: UUID | None = Field(description="The only project that the token reaches.")
    expires_at: datetime | None


class ListedProject(Schema):
    id: UUID
    title: str
    methodology: str = Field(validation_alias="methodology_id")
    organisation: str = Field(validation_alias="organisation.name")
    status: str = Field(description="draft, ready, calculating, calculated or stale.")
    latest_run: int | None = Field(None, validation_alias="latest_run.number")
    archived: bool
    updated_at: datetime


class Project(ListedProject):
    faults: list[Fault] = Field(description="What must be mended before a run.")

    @staticmethod
    def resolve_faults(project: models.Project) -> list[Fault]:
        return [Fault.of(fault) for fault in project.assess().faults]


class Figures(Schema):
    baseline: float
    project: float
    leakage: float
    reductions: float
    credits: int


class Year(Figures):
    label: str
    start: date
    end: date
    deficit_carried: float


class Finding(Schema):
    code: str
    severity: str
    message: str
    reference: str


class Interpretation(Schema):
    reference: str
    text: str


class Result(Schema):
    title: str
    methodology: str
    tables_version: str
    years: list[Year] = Field(description="In t CO2e.")
    totals: Figures
    total_credits: int
    crediting_years: float
    findings: list[Finding]
    readings: list[Interpretation] = Field(description="How unclear passages were read.")


class ListedRun(Schema):
    number: int
    status: JobStatus = Field(validation_alias="job.status")
    message: str = Field(validation_alias="job.message", description="Progress, or why it failed.")
    stale: bool = Field(validation_alias="is_stale", description="The inputs have changed since.")
    total_credits: int | None = Field(None, validation_alias="summary.total_credits")
    created_at: datetime


class Run(ListedRun):
    result: Result | None = Field(
        validation_alias="summary", description="As “pdd calculate --json” prints it, once done."
    )


class Document(Schema):
    id: UUID
    run: int = Field(validation_alias="run.number")
    format: str
    status: JobStatus = Field(validation_alias="job.status")
    message: str = Field(validation_alias="job.message", description="Progress, or why it failed.")
