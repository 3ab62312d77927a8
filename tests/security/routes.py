"""Who may use every route. A new route fails the tests until it has a line here."""

from typing import NamedTuple

# The project is the developer's. `colleague` is of the same organisation with a validator's role,
# `validator` has the review, and `assistant` is of the validator's body with a developer's role.
OUTSIDERS = ("rival", "unassigned", "assistant", "admin")
SIGNED_IN = ("developer", "colleague", "validator", *OUTSIDERS)


class Rule(NamedTuple):
    allowed: tuple[str, ...]
    forbidden: tuple[str, ...] = ()  # get 403. Others get 404, and a stranger is asked to sign in


PUBLIC = Rule(("stranger", *SIGNED_IN))
ANYONE = Rule(SIGNED_IN)
ADMINS = Rule(("admin",), tuple(name for name in SIGNED_IN if name != "admin"))
MEMBERS = Rule(("developer", "colleague"))
BOTH_SIDES = Rule(("developer", "colleague", "validator"))
DEVELOPERS_SIDE = Rule(("developer", "colleague"), ("validator",))
VALIDATORS_SIDE = Rule(("validator",), ("developer", "colleague"))
OWNER_OR_ADMIN = Rule(("developer", "admin"))
NOBODY = Rule(())

_PAGES = {
    "": {PUBLIC: "health", ANYONE: "home"},
    "accounts": {
        PUBLIC: "login code logout forgotten reset join",
        NOBODY: "setup",  # once there is an account
        ANYONE: "account password two-step",
        ADMINS: "people person withdraw organisations organisation log",
    },
    "api": {ANYONE: "reference tokens", OWNER_OR_ADMIN: "revoke"},
    "methodologies": {ANYONE: "index detail corrections"},
    "defaults": {
        ANYONE: "index export-all versions version table export-csv export-xlsx",
        ADMINS: """
            grid-factor new-table row confirm restore retitle import draft publish catch-up discard
        """,
    },
    "jobs": {MEMBERS: "progress retry"},
    "projects": {
        ANYONE: "list choose create import paste",
        ADMINS: "table-impact",
        MEMBERS: """
            overview details export copy renew archive evidence section calculate run trace
            run-inputs tables what-if what-if-compare what-if-variant what-if-ranges
            additionality run-additionality sources delete work-out
        """,
    },
    "estimates": {ANYONE: "choose plant page start", MEMBERS: "assumptions"},
    "monitoring": {
        MEMBERS: """
            periods period details parameter adopt calculate results trace inputs readings template
            grid import original remove column meters meter take-balances export
        """
    },
    "reports": {
        MEMBERS: """
            documents create download workbook period-workbook monitoring-report monitoring-download
            create-current current-workbook forms form fill narrative-start narrative-start-all
            narrative narrative-values narrative-upload narrative-image narrative-remove
            narrative-section narrative-save
        """
    },
    "reviews": {
        ANYONE: "queue home mark-read",
        MEMBERS: "submit submit-period",
        BOTH_SIDES: """
            review compare findings finding attachment log rendering revision results trace try
            narrative readings table checklist tick record recalculate record-file inputs file
            workbook make-pdf additionality
        """,
        DEVELOPERS_SIDE: "withdraw",
        VALIDATORS_SIDE: "return opinion raise assign",
    },
    "portfolio": {ANYONE: "export due calendar", MEMBERS: "project"},
    "claims": {
        MEMBERS: """
            project project-trace project-table project-remove
            period period-trace period-table period-remove
        """,
        BOTH_SIDES: "revision revision-trace",
        Rule(("validator",)): "revision-table revision-remove",  # one side's working papers
    },
    "audits": {
        ANYONE: "upload",
        MEMBERS: "audit result revise remove original marked memo sheets mapping",
    },
    "api-v1": {PUBLIC: "openapi-json", NOBODY: "api-root no-route"},
}
PAGES = {
    f"{app}:{name}".lstrip(":"): rule
    for app, rules in _PAGES.items()
    for rule, names in rules.items()
    for name in names.split()
}

# With the scopes, besides "full", whose tokens are let in.
API = {
    ("GET", "me"): (ANYONE, "read readings"),
    ("GET", "projects"): (ANYONE, "read"),
    ("POST", "projects"): (ANYONE, ""),
    ("GET", "project"): (MEMBERS, "read"),
    ("GET", "export"): (MEMBERS, "read"),
    ("GET", "runs"): (MEMBERS, "read"),
    ("POST", "runs"): (MEMBERS, ""),
    ("GET", "run"): (MEMBERS, "read"),
    ("POST", "documents"): (MEMBERS, ""),
    ("GET", "document"): (MEMBERS, "read"),
    ("GET", "download"): (MEMBERS, "read"),
    ("GET", "audits"): (ANYONE, "read"),
    ("POST", "audits"): (ANYONE, ""),
    ("GET", "audit"): (MEMBERS, "read"),
    ("GET", "audit-marked"): (MEMBERS, "read"),
    ("GET", "audit-memo"): (MEMBERS, "read"),
    ("GET", "targets"): (MEMBERS, "read readings"),
    ("POST", "readings"): (MEMBERS, "readings"),
    ("POST", "imports"): (MEMBERS, "readings"),
    ("GET", "import"): (MEMBERS, "read readings"),
}
