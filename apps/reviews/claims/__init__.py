"""The check of claimed figures: reading files, keeping claims, and their pages."""
