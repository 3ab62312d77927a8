"""Kinds of job that a test's worker loads besides the product's."""

import time

from apps.jobs.runner import handler


@handler("endless")
def endless(payload, progress):
    while True:
        time.sleep(1)


@handler("instant")
def instant(payload, progress):
    return lambda: None


handler("endless-mail", waits=True)(endless)
