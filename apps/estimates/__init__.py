"""A first estimate from what an engineer knows of a plant, and the project that it becomes."""
