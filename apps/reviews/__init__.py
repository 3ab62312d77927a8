"""Submissions, their review, and checks of claimed figures."""
