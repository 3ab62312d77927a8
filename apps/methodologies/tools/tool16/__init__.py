"""TOOL16: project and leakage emissions from biomass."""
