"""The sections of the PDD that a project may hold text for. An outline gives them their numbers."""

import re
import zlib

SECTIONS = (
    "description",
    "location",
    "technology",
    "parties",
    "public_funding",
    "history",
    "debundling",
    "references",
    "applicability",
    "boundary",
    "baseline",
    "additionality",
    "methodological_choices",
    "fixed_data",
    "calculation",
    "estimates",
    "monitored_data",
    "sampling",
    "monitoring_plan",
    "start_date",
    "lifetime",
    "period_type",
    "period_start",
    "period_duration",
    "environmental_impacts",
    "impact_assessment",
    "consultation",
    "comments",
    "responses",
    "approval",
    "contacts",
    "funding_affirmation",
    "applicability_background",
    "calculation_background",
    "monitoring_background",
    "comments_report",
    "changes",
    "basis",
)
# These begin with the plain text of the same key under `details`.
OPENINGS = ("description", "location", "technology")
LONGEST_TEXT = 50_000  # characters of one section
PICTURES = "narrative"  # what the evidence files that the text shows are `for`
# A heading of a registry's form, for the PDD or the monitoring report, that no section answers.
OF_A_FORM = re.compile(r"(form|report)-[a-z0-9-]{1,80}")
MOST_OF_FORMS = 600


def draft_mark(text: str) -> str:
    """Kept under `draft`. The text counts as drafted only while it still has this mark."""
    return f"{zlib.crc32(' '.join(text.split()).encode(errors='replace')):08x}"


def narrative_key(kind: str, heading_key: str) -> str:
    """For a heading of a form, whose kind is "pdd" or "report"."""
    return f"{'report' if kind == 'report' else 'form'}-{heading_key}"[:85]


def title_of(key: str) -> str:
    return key.partition("-")[2].replace("-", " ").capitalize()
