"""Chromium against `pdd serve --demo`: the real web server, worker and database."""

import os
import shutil
import sqlite3
from contextlib import ExitStack, closing

import psycopg
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.servers import serving, wait_until
from tests.team import new_database

PATIENCE = 90_000  # ms; a busy machine is slow, and nothing here is a test of speed
NO_GPU = ["--disable-gpu", "--disable-gpu-rasterization"]  # emulating one is slow
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def chromium_path():
    names = (os.environ.get("PDD_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip("Chromium is absent")


@pytest.fixture(scope="session")
def server(chromium_path, tmp_path_factory):
    """On the kind of database that the rest of the suite runs on."""
    home = tmp_path_factory.mktemp("demo")
    with ExitStack() as stack:
        url = stack.enter_context(new_database()) if os.environ.get("DATABASE_URL") else ""
        running = stack.enter_context(serving(home, DATABASE_URL=url))
        database = psycopg.connect(url) if url else sqlite3.connect(home / "pdd.sqlite3")
        pending = "SELECT count(*) FROM jobs_job WHERE status IN ('queued', 'running')"
        with closing(database):
            wait_until(lambda: database.execute(pending).fetchall() == [(0,)])  # the demo's runs
        yield running


# Playwright runs an event loop, under which Django refuses queries, so it ends with each module.
@pytest.fixture(scope="module")
def browser(chromium_path):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path, args=[*NO_GPU, *OFFLINE])


@pytest.fixture
def sign_in(browser, server):
    """Gives a page on which a demo role has signed in. Script errors fail the test."""
    contexts, errors = [], []

    def page_of(role):
        contexts.append(
            browser.new_context(viewport={"width": 1440, "height": 900}, reduced_motion="reduce")
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on(
            "console", lambda said: "Content Security" in said.text and errors.append(said.text)
        )
        page.goto(server.url)
        page.get_by_label("Username").fill(f"demo-{role}")
        page.get_by_label("Password").fill(server.passwords[f"demo-{role}"])
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    yield page_of
    for context in contexts:
        context.close()
    assert errors == []
