from tests.monitoring.conftest import site
from tests.reviews.conftest import desk, review, validator

__all__ = ["desk", "review", "site", "validator"]
