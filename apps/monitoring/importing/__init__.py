"""Taking readings in: from a file or a typed grid, to columns mapped to parameters."""
