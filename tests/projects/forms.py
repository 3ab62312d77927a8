"""Posting a page as a browser would: every field as it was shown, but for the changes."""

from html.parser import HTMLParser

from django.urls import reverse


class _Fields(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self._open = {}, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        kind, name = given.get("type"), given.get("name")
        if (
            tag == "input"
            and kind != "file"
            and (kind not in ("radio", "checkbox") or "checked" in given)
        ):
            self.values[name] = given.get("value", "")
        elif tag in ("select", "textarea"):
            self._open = (tag, name)
            self.values |= {name: ""} if tag == "textarea" else {}
        elif (
            tag == "option"
            and self._open
            and ("selected" in given or self._open[1] not in self.values)
        ):
            self.values[self._open[1]] = given.get("value", "")

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.values[self._open[1]] += data

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


class OpenPage:
    def __init__(self, user, project, key=None, route="projects:section"):
        self.client, self.project = user.client, project
        self.url = reverse(route, args=[project.pk, key] if key else [project.pk])
        self._show(self.client.get(self.url))

    def _show(self, response):
        self.response = response
        self.project.refresh_from_db()
        if response.status_code == 200:
            self.html = response.content.decode()
            self.fields = _Fields(self.html).values
        return self

    def post(self, changes=(), action="save"):
        return self._show(
            self.client.post(self.url, self.fields | dict(changes) | {"action": action})
        )
