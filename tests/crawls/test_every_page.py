"""Every page that a link leads to, in every example, with a monitoring period and a review."""

import html
import re
from collections import Counter
from urllib.parse import urldefrag, urljoin, urlsplit

import pytest
from django.urls import resolve

from apps.monitoring import periods
from apps.projects.services import project_create
from tests.monitoring.plant import as_estimated
from tests.reviews.conftest import Desk
from tests.support import EXAMPLES, example

LINK = re.compile(r'<a\s[^>]*?href="([/?][^"]*)"')
EVERY_ONE = ("projects:section", "monitoring:parameter")
MOST_OF_A_KIND = 2  # of any other route, such as a trace
ELSEWHERE = ("accounts", "api", "api-v1", "defaults")  # these do not depend on the project


def crawl(client, *starts):
    """How many pages of each route were opened."""
    waiting, seen, opened = list(starts), set(starts), Counter()
    for url in waiting:
        match = resolve(urlsplit(url).path)
        has_enough = opened[match.view_name] >= MOST_OF_A_KIND and match.view_name not in EVERY_ONE
        if has_enough or match.namespace in ELSEWHERE:
            continue
        opened[match.view_name] += 1
        page = client.get(url, follow=True)
        assert page.status_code == 200, url
        if page["Content-Type"].startswith("text/html"):
            links = (urljoin(url, html.unescape(link)) for link in LINK.findall(page.text))
            fresh = [
                link for link in dict.fromkeys(urldefrag(x).url for x in links) if link not in seen
            ]
            seen.update(fresh)
            waiting += fresh
    return opened


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_page_opens(name, developer, person):
    tree, validator = example(name).tree, person("validator", "Body", "validator")
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    desk = Desk(project, developer, validator).edit()
    review, run = desk.submit(), project.latest_run
    year = run.assess().years[0].period
    period = periods.period_create(run=run, start=year.start, end=year.end, by=developer)
    draft = periods.work_out(period)
    settings = as_estimated(draft.plan, draft.vintages)
    periods.settings_change(period=period, settings=settings, by=developer)
    if not periods.work_out(period).obstacles:
        periods.period_calculate(period=period, by=developer)

    opened = crawl(developer.client, project.get_absolute_url(), period.get_absolute_url())
    assert opened["monitoring:parameter"] >= len(draft.parameters) > 0
    assert opened["projects:section"] > 5
    assert crawl(validator.client, review.get_absolute_url())["reviews:trace"]
