"""The calculation engine, the CDM tools, the methodologies and the pages that browse them."""
