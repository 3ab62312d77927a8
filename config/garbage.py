"""The garbage collector's setting for the product's own processes."""

import gc


def collect_less_often() -> None:
    """A graph or a page layout is many small objects, all alive until it is done.

    At Python's default, scanning them again and again takes a quarter of a PDF's time.
    """
    gc.set_threshold(50_000, 4, 4)


def exempt_what_is_loaded() -> None:
    """Modules stay for good, and scanning them made a request wait for up to half a second."""
    gc.collect()
    gc.freeze()
