"""What an organisation keeps for all its projects: registries' blank forms, and reusable text."""
