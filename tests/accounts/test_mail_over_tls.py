"""Mail through a real SMTP server that the test starts, with a certificate of its own making."""

import os
import runpy
import ssl

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.urls import reverse

from tests.servers import free_port

pytestmark = pytest.mark.filterwarnings(
    "ignore::DeprecationWarning", "ignore::RuntimeWarning", "ignore:Requiring AUTH"
)


def settings_under(monkeypatch, **variables):
    monkeypatch.setattr(os, "environ", os.environ.copy() | variables)
    return runpy.run_module("config.settings")


class Mailbox(list):
    refuses = False

    async def handle_DATA(self, server, session, envelope):
        if self.refuses:
            return "550 No such mailbox"
        is_encrypted = server.transport.get_extra_info("ssl_object") is not None
        self.append((is_encrypted, session.authenticated, envelope.content.decode()))
        return "250 OK"


@pytest.fixture(params=["starttls", "implicit"])
def mailbox(request, settings, monkeypatch, tmp_path):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    box, port = Mailbox(), free_port()
    way = {"ssl_context" if request.param == "implicit" else "tls_context": context}

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=given.password == b"pa$$word", handled=False)

    server = Controller(box, "127.0.0.1", port, authenticator=check, auth_require_tls=False, **way)
    server.start()
    variables = {"HOST": "127.0.0.1", "PORT": str(port), "USER": "pdd", "PASSWORD": "pa$$word"}
    variables |= {"TLS": request.param}
    with monkeypatch.context() as patch:
        read = settings_under(patch, **{f"PDD_EMAIL_{k}": v for k, v in variables.items()})
    for name in filter(lambda name: "EMAIL" in name, read):
        setattr(settings, name, read[name])
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    yield box
    server.stop()


@pytest.fixture
def ask(client, developer):
    developer.email = "dev@example.org"
    developer.save()
    form = {"email": developer.email}
    return lambda: client.post(reverse("accounts:forgotten"), form, follow=True).text


def test_a_link_arrives_encrypted_and_a_refusal_is_reported(mailbox, ask):
    mailbox.refuses = True
    assert "No email could be sent" in ask()
    mailbox.refuses = False
    assert "on its way" in ask()
    [(is_encrypted, is_signed_in, text)] = mailbox
    assert is_encrypted
    assert is_signed_in
    assert "/accounts/reset/" in text


def test_nothing_goes_to_a_server_whose_certificate_is_unknown(mailbox, ask, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    assert "No email could be sent" in ask()
    assert mailbox == []


def test_port_465_and_an_unusual_public_port_need_no_further_setting(monkeypatch):
    read = settings_under(monkeypatch, PDD_EMAIL_PORT="465", PDD_SITE_URL="https://a.example:8443/")
    assert (read["EMAIL_USE_SSL"], read["EMAIL_USE_TLS"]) == (True, False)
    assert read["CSRF_TRUSTED_ORIGINS"] == ["https://a.example:8443"]
