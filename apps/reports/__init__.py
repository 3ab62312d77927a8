"""The documents that a result is written up in."""
