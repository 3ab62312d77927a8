"""The outlines of the PDD, as data. They follow the CDM's form, but are not that form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from apps.methodologies.engine.inputs import Passage
from apps.methodologies.engine.schemes import Scheme
from apps.methodologies.project_file.narrative import title_of

from .document import Block
from .sections import (
    additionality,
    application,
    basis,
    calculation,
    description,
    parameters,
    plan,
    working,
)
from .sections.material import Material, participants_of


@dataclass(frozen=True)
class Part:
    number: str
    title: str  # {participants} stands for the scheme's own word
    write: Callable[[Material], Iterable[Block]] | None = None  # what is generated
    key: str = ""  # of the authors' text under `narrative`. A part with none only holds others

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


# fmt: off
OUTLINE = (
    Part("A", "Description of project activity"),
    Part("A.1", "Purpose and general description", key="description"),
    Part("A.2", "Location of project activity", key="location"),
    Part("A.3", "Technologies and measures", key="technology"),
    Part("A.4", "Parties and {participants}", description.parties, key="parties"),
    Part("A.5", "Public funding of project activity", key="public_funding"),
    Part("A.6", "History of project activity", key="history"),
    Part("A.7", "Debundling", key="debundling"),
    Part("B", "Application of methodologies and standardized baselines"),
    Part("B.1", "References to methodologies and tools", application.references, key="references"),
    Part("B.2", "Applicability of methodologies", application.applicability, key="applicability"),
    Part("B.3", "Project boundary, sources and greenhouse gases", application.boundary,
         key="boundary"),
    Part("B.4", "Establishment and description of baseline scenario", application.baseline,
         key="baseline"),
    Part("B.5", "Demonstration of additionality", additionality.demonstration, key="additionality"),
    Part("B.6", "Estimation of emission reductions"),
    Part("B.6.1", "Explanation of methodological choices", working.choices_and_equations,
         key="methodological_choices"),
    Part("B.6.2", "Data and parameters fixed ex ante", parameters.fixed, key="fixed_data"),
    Part("B.6.3", "Ex ante calculation of emission reductions", working.worked_year,
         key="calculation"),
    Part("B.6.4", "Summary of ex ante estimates of emission reductions", calculation.summary,
         key="estimates"),
    Part("B.7", "Monitoring plan"),
    Part("B.7.1", "Data and parameters to be monitored", parameters.monitored,
         key="monitored_data"),
    Part("B.7.2", "Sampling plan", key="sampling"),
    Part("B.7.3", "Other elements of monitoring plan", plan.schedule, key="monitoring_plan"),
    Part("C", "Start date, crediting period type and duration"),
    Part("C.1", "Start date of project activity", additionality.start_date, key="start_date"),
    Part("C.2", "Expected operational lifetime of project activity", additionality.lifetime,
         key="lifetime"),
    Part("C.3", "Crediting period of project activity"),
    Part("C.3.1", "Type of crediting period", description.period_type, key="period_type"),
    Part("C.3.2", "Start date of crediting period", description.period_start, key="period_start"),
    Part("C.3.3", "Duration of crediting period", description.period_duration,
         key="period_duration"),
    Part("D", "Environmental impacts"),
    Part("D.1", "Analysis of environmental impacts", key="environmental_impacts"),
    Part("D.2", "Environmental impact assessment", key="impact_assessment"),
    Part("E", "Local stakeholder consultation"),
    Part("E.1", "Modalities for local stakeholder consultation", key="consultation"),
    Part("E.2", "Summary of comments received", key="comments"),
    Part("E.3", "Consideration of comments received", key="responses"),
    Part("F", "Approval and authorization", key="approval"),
    Part("Appendix 1", "Contact information of {participants}", key="contacts"),
    Part("Appendix 2", "Affirmation regarding public funding", key="funding_affirmation"),
    Part("Appendix 3", "Further information on applicability", key="applicability_background"),
    Part("Appendix 4", "Further information on the ex ante calculation",
         working.intermediate_steps, key="calculation_background"),
    Part("Appendix 5", "Further information on the monitoring plan", key="monitoring_background"),
    Part("Appendix 6", "Summary report of comments from local stakeholders", key="comments_report"),
    Part("Appendix 7", "Summary of post-registration changes", key="changes"),
    Part("Appendix 8", "Basis of this document", basis.basis_of_document,
         key="basis"),
)
# fmt: on

# Here the authors' text follows what is generated. Elsewhere it leads.
GENERATED_FIRST = (
    "parties",
    "references",
    "start_date",
    "lifetime",
    "period_type",
    "period_start",
    "period_duration",
)


def outline_of(scheme: Scheme, narrative: Mapping[str, Passage] | None = None) -> list[Part]:
    """The parts, titled in the scheme's own terms.

    With `narrative`, what was written for a registry's form follows in an appendix of its own.
    """
    titles, participants = scheme.titles, participants_of(scheme)
    parts = [
        replace(part, title=titles.get(part.number, part.title).format(participants=participants))
        for part in OUTLINE
    ]
    further = [key for key, p in (narrative or {}).items() if key.startswith("form-") and p.text]
    if further:
        parts.append(Part("Appendix 9", "Sections that the registry’s form asks for"))
    for number, key in enumerate(further, 1):
        parts.append(Part(f"9.{number}", title_of(key), key=key))
    return parts
