"""What the API answers. Keys may be added in later versions, and are never taken away."""

from datetime import date, datetime
from typing import Any, Literal
from uuid import UUID

from ninja import Field, Schema
from pydantic import BaseModel, ConfigDict, NaiveDatetime

from apps.methodologies import engine
from apps.monitoring import models as monitoring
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
    key: str = Field("", description="Its code and place, the same in every run that has it.")
    years: list[str] = Field([], description="Those in which it holds, if it is about years.")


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
    net_credits: int | None = Field(None, description="After the scheme’s levies.")
    crediting_years: float
    findings: list[Finding]
    readings: list[Interpretation] = Field(description="How unclear passages were read.")
    additionality: dict[str, Any] | None = Field(None, description="Its outcome, step by step.")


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


class Target(Schema):
    key: str
    label: str
    unit: str | None = Field(description="Any unit of the same kind is taken too.")
    additive: bool = Field(description="Its readings are amounts that add up, not levels.")


class Targets(Schema):
    targets: list[Target]
    meters: list[str]


class Reading(BaseModel):  # not a Schema, which wraps each of the many in a slow getter
    model_config = ConfigDict(extra="forbid")

    start: NaiveDatetime = Field(description="By the plant’s clock, with no time zone.")
    end: NaiveDatetime = Field(description="The first moment after the reading.")
    value: float = Field(
        strict=True, allow_inf_nan=False, description="For that span alone, not a running total."
    )


class Series(Schema):
    model_config = ConfigDict(extra="forbid")

    target: str = Field(max_length=400, description="A target’s key.")
    unit: str = Field(max_length=40, pattern=r"^[^\x00-\x1f]*$")
    meter: str = Field(default="", max_length=120, description="One of the project’s, by name.")
    pressure: Literal["gauge", "absolute"] | None = Field(None, description="For a pressure.")
    readings: list[Reading] = Field(min_length=1, max_length=100_000)


class Readings(Schema):
    series: list[Series] = Field(min_length=1, max_length=200)


class Import(Schema):
    id: UUID
    name: str
    status: Literal["importing", "imported", "refused", "waiting", "failed", "withdrawn"] = Field(
        description="Only imported readings count. A waiting file needs a person, at its page."
    )
    faults: list[str] = Field(description="Why it was refused, or failed.")
    stored: int = Field(description="Readings, not counting those that were there already.")
    page: str = Field(validation_alias="get_absolute_url")

    @staticmethod
    def resolve_status(source: monitoring.Import) -> str:
        if source.status == source.Status.DRAFT:
            return "refused" if source.faults else "waiting"
        return "failed" if source.is_draft else source.status

    @staticmethod
    def resolve_faults(source: monitoring.Import) -> list[str]:
        failed = source.is_draft and source.status != source.Status.DRAFT
        return [source.job.message] if failed and source.job else list(source.faults)

    @staticmethod
    def resolve_stored(source: monitoring.Import) -> int:
        return sum(source.columns.values_list("count", flat=True))
