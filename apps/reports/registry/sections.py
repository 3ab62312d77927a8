"""The sections that we have for a form, and the words by which a form's heading asks for each."""

from __future__ import annotations

from dataclasses import dataclass

APPENDIX = "+appendix"  # in a mapping: an appendix that is added to the form
LEFT_OUT = "+nowhere"


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    asked_as: tuple[str, ...] = ()  # patterns of headings, the surest first
    beside: str = ""  # with no heading of its own, it goes with this section
    within: str = ""  # a pattern that one of the headings above it has to match
    in_appendix: bool = False  # whether an appendix of the form may be its place


def _section(
    key: str,
    title: str,
    *asked_as: str,
    beside: str = "",
    within: str = "",
    in_appendix: bool = False,
) -> Section:
    return Section(key, title, asked_as, beside, within, in_appendix)


_CALCULATION = "quantif|calculat|estimat"
_OF = r"^(calculation of |quantification of |estimated )?"

_DESCRIPTION = _section(
    "description",
    "Purpose and general description",
    "purpose|general description|summary (description|of (the )?project)",
    "^description of (the )?project",
)
_LOCATION = _section("location", "Location", r"\blocation\b(?! as)", beside="description")
_PARTIES = _section(
    "parties",
    "Parties and participants",
    r"^parties|^(project|activity) (participants?|proponents?|developers?|owners?)$",
    "obligated entit",
)
_SCOPES = _section("scopes", "Sectoral scopes", "sectoral scope")
_REFERENCES = _section(
    "references",
    "Methodology and tools",
    "references? .*methodolog",
    "methodology details|title .*methodolog|^methodolog(y|ies)( applied)?$",
)
_START = _section(
    "start_date",
    "Start date of the project",
    "^project start date|start(ing)? date of (the )?project",
    "start date",
)
_FIXED = _section(
    "fixed_data",
    "Data and parameters fixed ex ante",
    "parameters? .*(fixed|ex ante|at validation|not monitored)",
    in_appendix=True,
)
_MONITORED = _section(
    "monitored_data",
    "Data and parameters monitored",
    "parameters? (to be |that are )?monitored|monitored (data|parameters)",
    in_appendix=True,
)
_EMISSIONS = (
    _section(
        "baseline_emissions",
        "Baseline emissions",
        "unadjusted baseline",
        _OF + "baseline (ghg )?(emission|value)",
        within=_CALCULATION,
        beside="calculation",
    ),
    _section(
        "project_emissions",
        "Project emissions",
        _OF + "(project|activity) (ghg )?(emission|value)",
        within=_CALCULATION,
        beside="calculation",
    ),
    _section(
        "leakage_emissions",
        "Leakage",
        _OF + "leakage( emissions?)?$",
        within=_CALCULATION,
        beside="calculation",
    ),
)
_SAMPLING = _section("sampling", "Sampling plan", "sampling", beside="monitoring_plan")

OF_THE_PDD = (
    _DESCRIPTION,
    _LOCATION,
    _section(
        "technology",
        "Technologies and measures",
        "technolog.*(employed|implemented)",
        "^technolog",
        "^description of (the )?project activit",
        beside="description",
    ),
    _PARTIES,
    _SCOPES,
    _section("public_funding", "Public funding", "funding"),
    _section(
        "history",
        "History of the project",
        "^history of|former project|registration (with|under) other|participation under other",
    ),
    _section("debundling", "Debundling", "debundling"),
    _REFERENCES,
    _section(
        "applicability", "Applicability", "^applicability of", "applicability", beside="references"
    ),
    _section("boundary", "Project boundary", "boundary"),
    _section(
        "baseline", "Baseline scenario", "identification of (the )?baseline", "baseline scenario"
    ),
    _section(
        "additionality",
        "Additionality: the steps and their outcomes",
        "additionality method|demonstrat.* additionality",
        "^additionality$",
    ),
    _section(
        "prior_consideration",
        "Additionality: start and prior consideration",
        "prior consideration",
        beside="additionality",
    ),
    _section(
        "regulation",
        "Additionality: laws and regulations",
        "regulatory (analysis|surplus|additionality)",
        beside="additionality",
    ),
    _section(
        "investment",
        "Additionality: investment and barriers",
        "(investment|barrier) analysis",
        beside="additionality",
    ),
    _section(
        "common_practice",
        "Additionality: common practice",
        "common practice",
        beside="additionality",
    ),
    _section(
        "methodological_choices",
        "Methodological choices",
        "methodological choices",
        beside="baseline_emissions",
    ),
    *_EMISSIONS,
    _section(
        "reductions",
        "Emission reductions",
        "^(calculation|quantification) of (estimated |net )?(ghg )?(emission )?reductions",
        "^(estimated |net )+ghg emission reductions",
        beside="calculation",
    ),
    _section("adjustment", "Downward adjustment", "downward adjust", beside="reductions"),
    _section(
        "calculation",
        "Ex ante calculation: assumptions and tables",
        "^ex ante (calculation|estimation)",
        beside="reductions",
    ),
    _FIXED,
    _section(
        "estimates",
        "Summary of the estimates by year",
        "^summary of (the )?(ex ante |estimated )",
        beside="reductions",
    ),
    _MONITORED,
    _SAMPLING,
    _section(
        "monitoring_plan",
        "Monitoring plan",
        "other elements of|monitoring management|data collection",
        "^(description of (the )?)?monitoring plan$",
    ),
    _section("calibration", "Equipment and calibration", "calibration"),
    _START,
    _section("lifetime", "Operational lifetime", "lifetime", beside="start_date"),
    _section(
        "period_type",
        "Type of crediting period",
        "(type|choice) of crediting period",
        beside="period_duration",
    ),
    _section(
        "period_start",
        "Start of the crediting period",
        "^(initial )?crediting period start|^start(ing)? date of (the )?(first )?crediting",
        beside="period_duration",
    ),
    _section(
        "period_duration",
        "Length of the crediting period",
        "(duration|length) of (the )?crediting",
        "^(project )?crediting period$",
    ),
    _section(
        "environmental_impacts",
        "Environmental impacts",
        "analysis of environmental|environmental and social risk analysis",
        "^environmental impacts?$",
    ),
    _section(
        "impact_assessment",
        "Environmental impact assessment",
        "impact assessment|conclusion of the assessment",
        beside="environmental_impacts",
    ),
    _section(
        "consultation",
        "Stakeholder consultation",
        "modalities",
        "^stakeholder consultation and",
        "^(summary of )?(local )?stakeholder consultation",
    ),
    _section("comments", "Comments received", "summary of comments", beside="consultation"),
    _section(
        "responses",
        "Consideration of comments",
        "consideration of comments|stakeholder mitigation",
        beside="consultation",
    ),
    _section("approval", "Approval and authorization", "^approvals? and"),
    _section(
        "contacts", "Contact information", "contact information", beside="parties", in_appendix=True
    ),
    _section(
        "funding_affirmation",
        "Affirmation on public funding",
        "affirmation",
        beside="public_funding",
        in_appendix=True,
    ),
    _section(
        "applicability_background",
        "Further information on applicability",
        "^appendix .*applicability",
        in_appendix=True,
    ),
    _section(
        "calculation_background",
        "Intermediate steps of the calculation",
        "further .*calculation",
        in_appendix=True,
    ),
    _section(
        "monitoring_background",
        "Further information on monitoring",
        "further .*monitoring",
        in_appendix=True,
    ),
    _section(
        "comments_report", "Report of the consultation", "report of comments", in_appendix=True
    ),
    _section(
        "changes",
        "Changes after registration",
        "post registration changes|actual design change",
        in_appendix=True,
    ),
    _section("basis", "Basis of this document"),
)
OF_THE_REPORT = (
    _DESCRIPTION,
    _LOCATION,
    _PARTIES,
    _SCOPES,
    _REFERENCES,
    _START,
    _section("period_duration", "Crediting period", "^(project )?crediting period"),
    _section(
        "implementation",
        "Implementation",
        "general implementation|implemented (project|activity)",
        "implementation status",
        beside="description",
    ),
    _section(
        "deviations",
        "Deviations from the monitoring plan",
        "temporary deviation|non conformance",
        beside="monitoring_plan",
    ),
    _section("monitoring_changes", "Changes to monitoring", "(changes|updates) to .*monitoring"),
    _section(
        "design_changes",
        "Changes to the project’s design",
        "changes to .*design|description deviations",
    ),
    _section("parameters", "List of the parameters", "^summary of data"),
    _section(
        "monitoring_plan",
        "Monitoring system and meters",
        "monitoring system|data collection",
        "^monitoring plan$",
    ),
    _FIXED,
    _MONITORED,
    _SAMPLING,
    *(Section(s.key, s.title, s.asked_as, "reductions", s.within) for s in _EMISSIONS),
    _section(
        "reductions",
        "Emission reductions",
        "^(calculation|quantification) of (net )?(emission )?reductions|net benefits",
        "^(net )?(ghg )?emission reductions",
    ),
    _section(
        "estimates",
        "Reductions by vintage",
        "^summary of (net )?(emission )?reductions",
        beside="reductions",
    ),
    _section("comparison", "Comparison with the estimate", "comparison", beside="estimates"),
    _section("increase", "Remarks on any increase", "remarks on increase", beside="comparison"),
    _section("readings", "The readings"),
    _section("basis", "Basis of this report"),
)
SECTIONS = {"pdd": OF_THE_PDD, "report": OF_THE_REPORT}
