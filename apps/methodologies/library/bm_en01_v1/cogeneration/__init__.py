"""The baseline of a plant that generates both heat and electricity (section 4.3.1)."""
