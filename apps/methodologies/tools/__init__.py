"""The CDM tools. Each declares its inputs once; a methodology places them on its own pages."""
