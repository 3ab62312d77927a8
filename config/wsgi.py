import os

from django.core.wsgi import get_wsgi_application
from django.urls import reverse

from apps.methodologies.library import methodologies

from .garbage import collect_less_often, exempt_what_is_loaded

collect_less_often()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()
reverse("home")  # loads every view now, and not during someone's first request
methodologies()
exempt_what_is_loaded()
