"""The outline of the PDD, as data. It follows the CDM's form, but is not that form."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .document import Block
from .sections import application, basis, calculation, description, equations, parameters
from .sections.material import Material


@dataclass(frozen=True)
class Part:
    number: str
    title: str  # {participants} stands for the scheme's own word
    write: Callable[[Material], Iterable[Block]] | None = None

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


OUTLINE = (
    Part("A", "Description of project activity"),
    Part("A.1", "Purpose and general description", description.detail("description")),
    Part("A.2", "Location of project activity", description.detail("location")),
    Part("A.3", "Technologies and measures", description.detail("technology")),
    Part("A.4", "Parties and {participants}", description.parties),
    Part("A.5", "Public funding of project activity"),
    Part("A.6", "History of project activity"),
    Part("A.7", "Debundling"),
    Part("B", "Application of methodologies and standardized baselines"),
    Part("B.1", "References to methodologies and tools", application.references),
    Part("B.2", "Applicability of methodologies", application.applicability),
    Part("B.3", "Project boundary, sources and greenhouse gases", application.boundary),
    Part("B.4", "Establishment and description of baseline scenario", application.baseline),
    Part("B.5", "Demonstration of additionality"),
    Part("B.6", "Estimation of emission reductions"),
    Part("B.6.1", "Explanation of methodological choices", equations.choices_and_equations),
    Part("B.6.2", "Data and parameters fixed ex ante", parameters.fixed),
    Part("B.6.3", "Ex ante calculation of emission reductions", calculation.worked_year),
    Part("B.6.4", "Summary of ex ante estimates of emission reductions", calculation.summary),
    Part("B.7", "Monitoring plan"),
    Part("B.7.1", "Data and parameters to be monitored", parameters.monitored),
    Part("B.7.2", "Sampling plan"),
    Part("B.7.3", "Other elements of monitoring plan"),
    Part("C", "Start date, crediting period type and duration"),
    Part("C.1", "Start date of project activity"),
    Part("C.2", "Expected operational lifetime of project activity"),
    Part("C.3", "Crediting period of project activity"),
    Part("C.3.1", "Type of crediting period", description.period_type),
    Part("C.3.2", "Start date of crediting period", description.period_start),
    Part("C.3.3", "Duration of crediting period", description.period_duration),
    Part("D", "Environmental impacts"),
    Part("D.1", "Analysis of environmental impacts"),
    Part("D.2", "Environmental impact assessment"),
    Part("E", "Local stakeholder consultation"),
    Part("E.1", "Modalities for local stakeholder consultation"),
    Part("E.2", "Summary of comments received"),
    Part("E.3", "Consideration of comments received"),
    Part("F", "Approval and authorization"),
    Part("Appendix 1", "Contact information of {participants}"),
    Part("Appendix 2", "Affirmation regarding public funding"),
    Part("Appendix 3", "Further information on applicability"),
    Part("Appendix 4", "Further information on the ex ante calculation"),
    Part("Appendix 5", "Further information on the monitoring plan"),
    Part("Appendix 6", "Summary report of comments from local stakeholders"),
    Part("Appendix 7", "Summary of post-registration changes"),
    Part("Appendix 8", "Findings and basis of this document", basis.findings_and_basis),
)
