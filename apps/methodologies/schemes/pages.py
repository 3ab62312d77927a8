"""The keys of the pages on which a scheme can put its own `questions`."""

SCHEME_PAGE = "scheme"  # follows the data, and is there only if a scheme has such questions
RENEWAL_PAGE = "renewal"
START_PAGE = "additionality-dates"
LAW_PAGE = "additionality-law"
