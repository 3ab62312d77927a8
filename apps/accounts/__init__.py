"""People, organisations, roles and the audit log."""
