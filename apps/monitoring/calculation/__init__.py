"""From readings to a period’s result. Plain Python: nothing here needs Django."""
