"""The Django apps. Each imports only from those before it in docs/architecture.md."""
