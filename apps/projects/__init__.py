"""Projects: wizards, parameters, evidence, calculation runs, import and export."""
