"""A seeded state machine: a project's life in any order, against a model kept beside it.

Grid electricity is read month by month, and everything else is typed as estimated. A month of
40,000 MWh runs a deficit.
"""

import random
from contextlib import suppress
from datetime import date, timedelta

import pytest

from apps.jobs import runner
from apps.monitoring import periods
from apps.monitoring.calculation import bases
from apps.monitoring.calculation.frozen import assess_periods
from apps.monitoring.calculation.meters import add_months
from apps.monitoring.calculation.series import moment
from apps.monitoring.importing import services
from apps.monitoring.importing.mapping import Mapped
from apps.monitoring.models import History, live_columns
from apps.portfolio.standing import standing_of
from apps.projects import life
from apps.projects.services import project_create
from apps.reviews import workflow
from apps.reviews.findings import fars_waiting, finding_raise, finding_reply
from apps.reviews.models import Review, ReviewFinding
from apps.reviews.states import OPEN, RefusedError
from apps.reviews.subjects import Subject
from tests.methodologies.tools.test_renewal import reassessed, renewable, steady
from tests.monitoring.plant import POWER, as_estimated
from tests.reviews.conftest import Desk
from tests.support import Draft

REFUSALS = (RefusedError, periods.RefusedError, life.RefusedError)
MONTHS = 4  # that are monitored in each crediting period, two to a period


class Life:
    def __init__(self, seed, developer, validator):
        self.dice, self.by, self.validator = random.Random(seed), developer, validator
        tree = steady(renewable("am0036-new-boiler")).tree
        first = project_create(tree=tree, organisation=developer.organisation, by=developer)
        self.chain, self.read, self.chosen, self.unsettled, self.done = [], {}, set(), set(), set()
        self.begin(first, date(2023, 9, 1))

    def begin(self, project, first):
        Desk(project, self.by, None).edit()
        project.months = [add_months(first, n) for n in range(MONTHS)]
        self.chain.append(project)
        for start in project.months[::2]:
            end = add_months(start, 2) - timedelta(1)
            period = periods.period_create(run=project.latest_run, start=start, end=end, by=self.by)
            draft = periods.work_out(period)
            settings = as_estimated(draft.plan, draft.vintages) | {POWER: bases.Setting()}
            periods.settings_change(period=period, settings=settings, by=self.by)
        for month in self.dice.sample(project.months, MONTHS - 1):
            self.import_(project, month)

    def step(self):
        project = self.dice.choice(self.chain)
        weights = {"import_": 2, "correct": 1, "withdraw": 2, "treat": 5, "calculate": 8}
        weights |= {"submit": 4, "judge": 6, "renew": 2}
        (name,) = self.dice.choices(list(weights), list(weights.values()))
        with suppress(*REFUSALS):
            getattr(self, name)(project)
            self.done.add(name)

    def period(self, project):
        return self.dice.choice(list(project.monitoring_periods.all()))

    def import_(self, project, month=None):
        absent = [each for each in project.months if each not in self.read]
        if not (month or absent):
            return
        month, mwh = month or self.dice.choice(absent), self.dice.choice([150, 160, 40_000])
        log = f"Start,End,Power (MWh)\n{month},{add_months(month, 1) - timedelta(1)},{mwh}\n"
        source = services.import_upload(
            project=project, name="log.csv", data=log.encode(), by=self.by
        )
        mapping = {
            services.reading_of(source).quantities[0].key: Mapped(f"{POWER}|main", "", "MWh")
        }
        services.import_confirm(source=source, mapping=mapping, by=self.by)
        runner.run(str(source.job_id))
        self.read[month] = mwh

    def correct(self, project):
        for column in (
            self.dice.sample(list(live_columns(project)), 1) if live_columns(project) else ()
        ):
            mwh = self.read[column.first_day] = self.dice.choice([140, 30_000])
            services.reading_correct(column=column, index=0, new=mwh, reason="A slip", by=self.by)

    def withdraw(self, project):
        for column in (
            self.dice.sample(list(live_columns(project)), 1) if live_columns(project) else ()
        ):
            services.import_withdraw(source=column.source, reason="Wrong", by=self.by)
            del self.read[column.first_day]

    def treat(self, project):
        absent = [month for month in project.months if month not in self.read]
        period = project.monitoring_periods.filter(
            start__lte=self.dice.choice(absent or project.months)
        ).last()
        if any(month <= period.end for month in project.months if month in self.read):
            setting = bases.Setting(treatment=bases.IDLE, reason="It stood still.")
            periods.settings_change(period=period, settings={POWER: setting}, by=self.by)
            own = {month for month in project.months if period.start <= month <= period.end}
            self.done |= {"gap"} if own - self.read.keys() else set()
            self.chosen = (self.chosen - own) | (own - self.read.keys())

    def calculate(self, project):
        for period in list(project.monitoring_periods.all())[: self.dice.choice([1, 2, 2])]:
            periods.period_calculate(period=period, by=self.by, reason="Readings changed.")

    def submit(self, project):
        if latest := self.period(project).latest:
            body = self.validator.organisation
            workflow.review_submit(subject=Subject.of_period(latest), validator=body, by=self.by)

    def judge(self, project):
        review = project.reviews.filter(state__in=OPEN).order_by("created_at").first()
        if review is None:
            return
        if self.dice.random() < 0.5:
            text = f"Action {self.dice.random()}"
            finding_raise(
                submission=review.latest, kind="FAR", target="", text=text, by=self.validator
            )
            self.unsettled.add(text)
        for far in review.findings.blocking():
            action = self.dice.choice(["close", "pass_on"])
            finding_reply(finding=far, action=action, text="So.", by=self.validator)
        closed = set(review.findings.filter(status="closed").values_list("text", flat=True))
        outcome = self.dice.choice([True, True, False, None])
        if outcome is None:
            workflow.review_withdraw(review=review, by=self.by, note="Elsewhere.")
        else:
            workflow.opinion_give(
                review=review, positive=outcome, statement="So.", by=self.validator
            )
            self.unsettled -= closed if outcome else set()

    def renew(self, project):
        if len(self.chain) > 1:
            if run := life.balances_take(project=self.chain[1], by=self.by):
                runner.run(str(run.job_id))
            return
        if History(project).statuses[project.monitoring_periods.last()] == "open":
            return
        new = life.project_renew(project=project, by=self.by)
        answered = reassessed(Draft(project.tree))
        deficit = "parameters.renewal_deficit"
        new.tree = answered.set(deficit, Draft(new.tree).get(deficit)).tree
        new.save()
        self.begin(new, date(2024, 1, 1))

    def check(self):
        deficit = 0
        for project in self.chain:
            claimed, earlier = 0, []
            statuses = History(project).statuses
            for period in project.monitoring_periods.all():
                draft = periods.work_out(period)
                self.check_gaps(draft)
                if statuses[period] != "calculated":
                    deficit = None
                    continue
                assert deficit is not None, "a period is current after one that is not"
                earlier.append(draft.periods(draft.values)[-1])
                fresh = assess_periods(period.run.assess(), earlier)
                assert not draft.obstacles
                assert fresh.reproduces(period.latest.summary)
                months = [m for m in project.months if period.start <= m <= period.end]
                (stated,) = earlier[-1]["values"].values()
                assert float(stated[POWER]["value"]) == pytest.approx(
                    sum(self.read.get(m, 0) for m in months)
                )
                assert (
                    fresh.total_credits <= max(fresh.totals["reductions"].value - deficit, 0) + 1e-6
                )
                deficit, claimed = fresh.years[-1].deficit.value, claimed + fresh.total_credits
            assert standing_of(project).monitored == claimed
        held = ReviewFinding.objects.filter(review__in=Review.objects.filter(state__in=OPEN))
        known = {far.text for far in [*held, *fars_waiting(self.chain[-1])]}
        assert self.unsettled <= known

    def check_gaps(self, draft):
        planned = draft.plan.parameters[POWER]
        for _, covered in draft.profile(planned).treated if planned in draft.measured else ():
            starts = draft.profiles.timeline.start[covered]
            assert {moment(start).date().replace(day=1) for start in starts} <= self.chosen


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_nothing_is_lost_or_shown_falsely_in_any_order(developer, validator, seed):
    machine = Life(seed, developer, validator)
    for _ in range(40):
        machine.step()
        machine.check()
    assert {"calculate", "gap", "submit", "judge"} <= machine.done
