"""Durable background jobs. The row is the truth about a job; the broker only wakes a worker."""
