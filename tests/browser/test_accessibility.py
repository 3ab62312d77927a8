"""axe-core on one page of each kind that a role can reach by following links."""

from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import Resolver404, resolve

LINKS = "() => [...document.querySelectorAll('a[href]')].map((link) => link.href)"
SPILLS = "() => document.documentElement.scrollWidth > innerWidth"
TABLET = {"width": 820, "height": 1100}
# Pages that differ with the step, besides one of each route.
STEPS = ("project", "heat-scenario", "fates", "fossil")


def kind_of(url):
    try:
        route = resolve(urlsplit(url).path)
    except Resolver404:
        return None
    step = route.kwargs.get("key")
    return route.view_name, step if step in STEPS else None


def reachable(page, server, starts, known):
    waiting = list(starts)
    while waiting:
        url = waiting.pop(0)
        if not url.startswith(server.url) or (kind := kind_of(url)) is None or kind in known:
            continue
        known.add(kind)
        response = page.request.get(url)
        assert response.ok, url
        if response.headers["content-type"].startswith("text/html"):
            page.goto(url)
            waiting += page.evaluate(LINKS)
            yield kind[0]


def test_no_page_has_a_serious_fault_or_spills_over_a_tablet(sign_in, server):
    axe, faults, known, seen = Axe(), [], set(), []
    for role in ("developer", "validator", "admin"):
        page = sign_in(role)
        page.set_viewport_size(TABLET)
        demo = page.get_by_role("link", name="Rice-husk boiler at a paper mill").all()
        demo = demo[-1:]  # the oldest; other tests import copies of it that have no run
        starts = [link.evaluate("(link) => link.href") for link in demo] + page.evaluate(LINKS)
        if role == "admin":  # who sees more on the same pages
            known -= {kind for kind in known if kind[0].startswith("defaults:")}
        for route in reachable(page, server, starts, known):
            seen.append(route)
            found = axe.run(page, options={"resultTypes": ["violations"]}).response["violations"]
            faults += [
                f"{route}: {fault['id']} at {fault['nodes'][0]['target']}"
                for fault in found
                if fault["impact"] in ("serious", "critical")
            ]
            faults += [f"{route} is wider than a tablet"] if page.evaluate(SPILLS) else []
    assert {"projects:section", "projects:trace", "defaults:table"} <= set(seen)
    if faults:
        pytest.fail("\n".join(faults))
