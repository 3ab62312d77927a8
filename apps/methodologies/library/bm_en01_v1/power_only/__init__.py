"""The baseline of a plant that generates only electricity (section 4.3.2)."""
