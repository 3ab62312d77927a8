"""What each section of the PDD says, from the declarations and the graph alone."""
