"""The CPU time of the request that answers one key on a first estimate's page."""

import os
import statistics
import tempfile
import time

SIZES = {
    "biomass-boiler": 20,
    "biomass-power": 12,
    "sugar-cogeneration": 5000,
    "cement-waste-heat": 9,
    "waste-gas-power": 8,
    "kiln-fuels": 5000,
}
REPEATS = 15


def measure() -> None:
    import django
    from django.core.management import call_command
    from django.test import Client

    from config.garbage import collect_less_often

    django.setup()
    collect_less_often()
    call_command("migrate", verbosity=0)
    from apps.accounts.models import User

    client = Client(headers={"HX-Request": "true", "Host": "localhost"})
    client.force_login(
        User.objects.create(username="bench"), "django.contrib.auth.backends.ModelBackend"
    )
    for kind, size in SIZES.items():
        times = []
        for turn in range(REPEATS + 1):
            began = time.process_time()
            page = client.get(f"/estimates/{kind}/", {"size": size + turn, "country": "india"})
            times.append(time.process_time() - began)
            assert b'id="credits"' in page.content
        print(f"{kind}: {1000 * statistics.median(times[1:]):.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(PDD_HOME=home, DJANGO_SETTINGS_MODULE="config.settings")
        measure()
