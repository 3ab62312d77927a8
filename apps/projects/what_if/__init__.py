"""What moves a project's credits, and how two runs or variants differ."""
