"""Settings, URLs, Celery and the `pdd` command."""
