"""The product's settings, in a throwaway folder. DATABASE_URL still selects PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["PDD_HOME"] = tempfile.mkdtemp(prefix="pdd-tests-")
atexit.register(shutil.rmtree, os.environ["PDD_HOME"], ignore_errors=True)

from config.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CELERY_TASK_ALWAYS_EAGER = True  # tests of real workers start `pdd serve`
WHITENOISE_AUTOREFRESH = True  # or every test client scans the static files
