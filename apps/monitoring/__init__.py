"""Monitoring: readings from the plant, meters, and monitoring periods."""
