"""Versioned tables of default values."""
