"""The pages on which the narrative is written."""
