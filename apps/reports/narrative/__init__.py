"""What the authors write: its markup, live values and pictures. Plain Python: no Django."""
