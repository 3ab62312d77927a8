import os
import subprocess
import sys

import pytest

from tests.security.expanding import READERS
from tests.support import ROOT


@pytest.mark.parametrize("reader", READERS)
def test_each_is_refused_within_a_cap_on_memory_and_processor_time(reader):
    done = subprocess.run(
        [sys.executable, "-m", "tests.security.expanding", reader.__name__],
        cwd=ROOT,
        env=os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings", "POLARS_MAX_THREADS": "2"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr[-2000:]
    assert done.stdout.count(" so far. ") == len(READERS[reader])
