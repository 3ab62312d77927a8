"""Settings, from the environment. With none set, everything lives in one folder."""

import os
import secrets
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from . import paths

HOME = paths.home()
HOME.mkdir(parents=True, exist_ok=True, mode=0o700)


def _listed(variable: str) -> list[str]:
    return [part.strip() for part in os.environ.get(variable, "").split(",") if part.strip()]


def _stored_secret() -> str:
    path = HOME / "secret-key"
    if not (path.exists() and path.stat().st_size):  # a first start may have been cut short
        path.touch(mode=0o600)
        path.write_text(secrets.token_urlsafe(50))
    return path.read_text()


# Production is a server that others reach, through a proxy that ends TLS.
PRODUCTION = os.environ.get("PDD_PRODUCTION", "") not in ("", "0")
if PRODUCTION and len(os.environ.get("PDD_SECRET_KEY", "")) < 50:
    raise ImproperlyConfigured("Set PDD_SECRET_KEY to at least 50 random characters.")

SECRET_KEY = os.environ.get("PDD_SECRET_KEY") or _stored_secret()
DEBUG = os.environ.get("PDD_DEBUG") == "1" and not PRODUCTION
ALLOWED_HOSTS = [*_listed("PDD_ALLOWED_HOSTS"), "127.0.0.1", "localhost"]
SITE_URL = os.environ.get("PDD_SITE_URL", "").rstrip("/")  # for links in mail
if SITE_URL:
    _site = urlsplit(SITE_URL)
    if not (_site.scheme in ("http", "https") and _site.hostname):
        raise ImproperlyConfigured("Write PDD_SITE_URL in full, such as https://pdd.example.org.")
    # A proxy on an unusual port may pass the host on without it.
    CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc.lower()}"]
if PRODUCTION:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "apps.methodologies",
    "apps.accounts",
    "apps.defaults",
    "apps.jobs",
    "apps.projects",
    "apps.estimates",
    "apps.monitoring",
    "apps.reports",
    "apps.reviews",
    "apps.audits",
    "apps.reviews.claims",
    "apps.portfolio",
    "apps.api",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.middleware.content_security_policy",
    "apps.accounts.receipts.ActOnce",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "apps.accounts.signed_in.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "config.middleware.request_limits",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [paths.TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "apps.jobs.background.csrf_stand_in",
            ],
            "builtins": ["apps.methodologies.templatetags.figures"],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES: dict[str, Any]
if url := os.environ.get("DATABASE_URL"):
    DATABASES = {"default": dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True)}
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": HOME / "pdd.sqlite3",
            # The web server and the worker write at once; these make them queue, not fail.
            "OPTIONS": {
                "init_command": "PRAGMA journal_mode=WAL",
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:login"
LOGIN_REDIRECT_URL = "reviews:home"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# Wherever strangers might arrive first, the first account needs a code from the server.
SETUP_NEEDS_CODE = PRODUCTION or bool(_listed("PDD_ALLOWED_HOSTS"))
PASSWORD_RESET_TIMEOUT = 24 * 3600
OTP_TOTP_ISSUER = "PDD Workbench"

AXES_USERNAME_CALLABLE = "apps.accounts.lockout.counted_as"  # that module says how and why
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]  # which asks for the address
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_SENSITIVE_PARAMETERS = ["new_password1", "new_password2", "code"]

API_CALLS_A_MINUTE = int(os.environ.get("PDD_API_CALLS_A_MINUTE") or 600)  # of one token
NINJA_PAGINATION_CLASS = "apps.api.paging.Paging"

EMAIL_HOST = os.environ.get("PDD_EMAIL_HOST", "")
EMAIL_PORT = int(os.environ.get("PDD_EMAIL_PORT") or 587)
EMAIL_HOST_USER = os.environ.get("PDD_EMAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("PDD_EMAIL_PASSWORD", "")
_TLS = os.environ.get("PDD_EMAIL_TLS", "").lower()
EMAIL_USE_SSL = _TLS == "implicit" or (EMAIL_PORT == 465 and _TLS not in ("0", "starttls"))
EMAIL_USE_TLS = not EMAIL_USE_SSL and _TLS != "0"  # STARTTLS
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = os.environ.get("PDD_EMAIL_FROM") or "pdd@localhost"
SEND_EMAIL = bool(EMAIL_HOST)

LANGUAGE_CODE = "en-gb"
TIME_ZONE = os.environ.get("PDD_TIME_ZONE", "UTC")
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [paths.STATIC]
WHITENOISE_USE_FINDERS = True  # so that an install needs no collectstatic step
STORAGES = {
    "default": {"BACKEND": "apps.jobs.storage.DatabaseStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
LARGEST_REQUEST = 200 * 2**20  # the largest file of readings, and its form
LARGEST_ANONYMOUS_REQUEST = 64 * 2**10
DATA_UPLOAD_MAX_MEMORY_SIZE = 30 * 2**20  # pasted tables and hourly series
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000  # a grid of many fuels by many years

# The database row is the truth about a job; the broker only wakes a worker.
JOBS_APPLICATION = "config.celery"
JOBS_PATIENCE = float(os.environ.get("PDD_JOB_PATIENCE", 30))  # seconds of silence from a worker
JOBS_TIME_LIMIT = float(os.environ.get("PDD_JOB_TIME_LIMIT", 1800))  # seconds
CELERY_TASK_IGNORE_RESULT = True
CELERY_DB_REUSE_MAX = 1000  # or each job connects anew, which costs as much as a small one
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_URL = os.environ.get("REDIS_URL") or "filesystem://localhost"
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if CELERY_BROKER_URL.startswith("filesystem:"):
    (HOME / "queue").mkdir(exist_ok=True)
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(HOME / "queue"),
        "data_folder_out": str(HOME / "queue"),
        "control_folder": str(HOME / "queue-control"),
        "polling_interval": 0.05,
    }
else:
    # A page does not wait for a broker that is down or frozen, and a worker waits for it for ever.
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "max_retries": 0,
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
    }
    CELERY_BROKER_CONNECTION_MAX_RETRIES = None

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {name: {"level": "ERROR"} for name in ("django.request", "waitress.queue")},
}
