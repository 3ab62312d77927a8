"""Every route, tried by everyone."""

import copy

import pytest
from django.db import connection, transaction
from django.test import Client
from django.urls import reverse

from apps.api.models import Scope
from apps.api.tokens import token_make
from apps.api.v1 import api
from config.middleware import POLICY
from tests.monitoring.plant import POWER
from tests.security.routes import API, NOBODY, OUTSIDERS, PAGES, PUBLIC, SIGNED_IN
from tests.security.world import MARKUP, SECRET, World, routes

FORM = {"kind": "draft", "format": "pdf", "archived": "yes"}
READING = {"start": "2021-02-01", "end": "2021-02-02", "value": 1}
JSON = {"series": [{"target": f"{POWER}|main", "unit": "MWh", "readings": [READING]}]}
SHOWN_INLINE = {"reports:narrative-image"}  # encoded afresh from its pixels


@pytest.fixture
def world(person):
    return World(person)


def attempt(client, method, url, *body, **more):
    """The response, and whether it wrote anything. The database and cookies are put back."""
    cookies, queries = copy.deepcopy(client.cookies), []

    def noted(execute, sql, *rest):
        queries.append(sql)
        return execute(sql, *rest)

    with transaction.atomic(), connection.execute_wrapper(noted):
        response = getattr(client, method.lower())(url, *body, **more)
        response.body = response.getvalue()
        transaction.set_rollback(True)
    client.cookies = cookies
    writes = (sql for sql in queries if sql.startswith(("INSERT", "UPDATE", "DELETE")))
    response.wrote = any("api_token" not in sql or "used_at" not in sql for sql in writes)
    return response


def faults_of(response, route, who, refusal):
    """`refusal` is the status that is due, or None if they are to be let in."""
    status, login = response.status_code, reverse("accounts:login")
    if status == 302 and response.url.startswith(f"{login}?next="):
        status = 401
    if refusal is None and status in (401, 403, 404, 405, 500):
        yield f"is refused with {status}"
    if refusal and status not in (refusal, 405):
        yield f"gets {status}, not {refusal}"
    if refusal and response.wrote:
        yield "is refused, yet something is written"
    if who in ("stranger", *OUTSIDERS) and SECRET.encode() in response.body:
        yield "sees another organisation's project"
    if response["Content-Security-Policy"] != POLICY:
        yield "gets no content security policy"
    if response["X-Content-Type-Options"] != "nosniff":
        yield "gets a response whose type a browser may guess"
    is_page = response["Content-Type"].startswith(("text/html", "application/json"))
    is_download = response.get("Content-Disposition", "").startswith("attachment")
    if not is_download and (MARKUP in response.body or not (is_page or route in SHOWN_INLINE)):
        yield "is shown a file inline"


def due(rule, who):
    if who in rule.allowed:
        return None
    if who == "stranger" and rule != NOBODY:
        return 401
    return 403 if who in rule.forbidden else 404


def test_the_table_has_every_route():
    operations = {
        (method, operation.url_name)
        for _, router in api._routers
        for view in router.path_operations.values()
        for operation in view.operations
        for method in operation.methods
    }
    assert operations == set(API)
    assert {name for name, _, _ in routes()} == set(PAGES) | {f"api-v1:{name}" for _, name in API}
    pages = [name for name, _, _ in routes() if name in PAGES]
    assert len(pages) == len(set(pages)), "two routes share a name"


def test_only_the_api_does_without_a_csrf_token():
    exempt = [name for name, view, _ in routes() if getattr(view, "csrf_exempt", False)]
    assert all(name.startswith("api-v1:") for name in exempt)


def test_every_page_as_everyone(world):
    clients = {"stranger": Client()} | {who: user.client for who, user in world.people.items()}
    faults = []
    for route, rule in PAGES.items():
        url = world.url(route)
        for who, client in clients.items():
            refusal, responses = due(rule, who), {"GET": attempt(client, "GET", url)}
            if refusal or responses["GET"].status_code == 405:
                responses["POST"] = attempt(client, "POST", url, FORM)
            if responses["GET"].status_code == 405:
                del responses["GET"]
            for method, response in responses.items():
                found = faults_of(response, route, who, refusal)
                faults += [f"{method} {route}: {who} {fault}" for fault in found]
    assert not faults, "\n".join(faults)
    assert set(clients) == set(PUBLIC.allowed)


def test_every_call_of_the_api_with_every_token(world):
    def bearer(who, scope, **limits):
        key = token_make(name="Test", scope=scope, by=world.people[who], **limits)
        return Client(headers={"Authorization": f"Bearer {key}"})

    callers = {(who, scope): bearer(who, scope) for who in SIGNED_IN for scope in Scope}
    elsewhere = bearer("developer", "full", project=world.other.project)
    faults = []
    for (method, name), (rule, scopes) in API.items():
        route = f"api-v1:{name}"
        cases = [("stranger", Client(), 401), ("a session", world.developer.client, 401)]
        for (who, scope), client in callers.items():
            cases.append(
                (who, client, due(rule, who) if scope in ("full", *scopes.split()) else 403)
            )
        if "rival" not in rule.allowed:
            cases.append(("another project's token", elsewhere, 404))
        for who, client, refusal in cases:
            body = {"data": JSON, "content_type": "application/json"} if method == "POST" else {}
            response = attempt(client, method, world.url(route), **body)
            faults += [
                f"{method} {route}: {who} {f}" for f in faults_of(response, route, who, refusal)
            ]
    assert not faults, "\n".join(faults)


def test_a_thing_is_not_found_under_another_project_or_review(world):
    """Or anyone with a project of their own could put a stranger's file in its address."""
    key = token_make(name="Test", scope="full", by=world.developer)
    client = Client(headers={"Authorization": f"Bearer {key}"})
    client.force_login(world.developer)
    others = {"project_id": world.other.project.pk, "review_id": world.other.review.pk}
    nested = [
        name
        for name, _, arguments in routes()
        if others.keys() & set(arguments) and sum(a.endswith("_id") for a in arguments) > 1
        if "form_id" not in arguments  # a registry's form serves all its organisation's projects
    ]
    found = {
        (method, name)
        for name in nested
        for method in ("GET", "POST")
        if attempt(client, method, world.url(name, **others)).status_code not in (404, 405)
    }
    assert (found, len(nested) > 20) == (set(), True)
