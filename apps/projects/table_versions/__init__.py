"""Projects and the default tables: what a draft would move, and moving to another version."""
