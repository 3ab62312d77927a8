"""axe-core on one page of each kind that a role can reach by following links."""

import html
import re
from urllib.parse import urljoin, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import Resolver404, resolve

SPILLS = "() => document.documentElement.scrollWidth > innerWidth"
# A table's rows come from one template, and checking the contrast of hundreds takes seconds.
SHORTEN_TABLES = """() => document.querySelectorAll("tbody > tr:nth-child(n+9):not(:last-child)")
    .forEach((row) => row.remove())"""
TABLET = {"width": 768, "height": 1100}
# Pages that differ with the step, besides one of each route.
STEPS = ("project", "heat-scenario", "fates", "fossil")
# The links on each role's first page that a crawl starts from.
STARTS = {
    "admin": ("People",),
    "validator": ("Husk boiler under validation", "after two monitoring periods"),
    "developer": ("Rice-husk boiler at a paper mill", "after two monitoring periods"),
}
DEEP = {"accounts:person", "defaults:row", "monitoring:trace", "projects:trace", "reviews:trace"}


def kind_of(url):
    try:
        route = resolve(urlsplit(url).path)
    except Resolver404:
        return None
    step = route.kwargs.get("key")
    return route.view_name, step if step in STEPS else None


def reachable(page, server, start):
    """The address of one page of each kind. Only those are opened in the browser."""
    waiting, known = [start], set()
    while waiting:
        url = waiting.pop(0)
        if not url.startswith(server.url) or (kind := kind_of(url)) is None or kind in known:
            continue
        known.add(kind)
        response = page.request.get(url)
        assert response.ok, url
        if response.headers["content-type"].startswith("text/html"):
            links = re.findall(r'<a [^>]*href="([^"#]+)', response.text())
            waiting += [urljoin(response.url, html.unescape(link)) for link in links]
            yield kind, url


def faults_of(page):
    if page.evaluate(SPILLS):
        yield "it is wider than a tablet"
    page.evaluate(SHORTEN_TABLES)
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    for fault in found:
        if fault["impact"] in ("serious", "critical"):
            yield f"{fault['id']} at {fault['nodes'][0]['target']}"


def test_no_page_has_a_serious_fault_or_spills_over_a_tablet(sign_in, server):
    faults, seen = [], set()
    for role, titles in STARTS.items():
        page = sign_in(role)
        page.set_viewport_size(TABLET)
        # The last is the oldest; other tests import copies that have no run.
        links = (page.get_by_role("link", name=title).last for title in titles)
        for start in [link.evaluate("(link) => link.href") for link in links]:
            for kind, url in reachable(page, server, start):
                if kind not in seen:
                    seen.add(kind)
                    page.goto(url)
                    faults += [f"{kind[0]}: {fault}" for fault in faults_of(page)]
    page = page.context.browser.new_page(viewport=TABLET)
    page.goto(server.url)
    faults += [f"signing in: {fault}" for fault in faults_of(page)]
    assert {route for route, _ in seen} >= DEEP
    if faults:
        pytest.fail("\n".join(faults))
