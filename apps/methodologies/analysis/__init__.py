"""Questions asked of results: what moves them, and why two differ. Plain Python, no Django."""
