"""The JSON API, its tokens and its reference page. It calls the same services as the pages."""
