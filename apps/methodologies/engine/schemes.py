"""The crediting schemes: their words and their limits."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Scheme:
    key: str
    name: str
    credit: str = "credit"
    validator: str = "validation body"
    participant: str = "project participant"
    longest_period: dict[str, int] = field(default_factory=dict)  # years, by type of period
    limits_confirmed: bool = False


SCHEMES = {
    scheme.key: scheme
    for scheme in (
        Scheme(
            "cdm",
            "Clean Development Mechanism",
            credit="CER",
            validator="designated operational entity",
            longest_period={"fixed": 10, "renewable": 7},
            limits_confirmed=True,
        ),
        Scheme(
            "article-6.4",
            "Paris Agreement, Article 6.4",
            credit="A6.4ER",
            validator="designated operational entity",
            participant="activity participant",
            longest_period={"fixed": 10, "renewable": 5},
        ),
        Scheme(
            "india-ccts",
            "India’s Carbon Credit Trading Scheme, offset mechanism",
            credit="CCC",
            validator="accredited carbon verification agency",
            participant="non-obligated entity",
            longest_period={"fixed": 10, "renewable": 5},
        ),
        Scheme("other", "Another scheme, such as a voluntary standard"),
    )
}
