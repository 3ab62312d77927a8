"""The Django apps. Each imports only from those before it in docs/architecture.md."""

# Stored with every result. Raise it whenever a correction is declared after a release.
VERSION = "0.3.0"
