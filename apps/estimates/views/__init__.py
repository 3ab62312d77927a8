"""The pages of a first estimate, and of what a project still assumes."""
