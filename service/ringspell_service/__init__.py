"""Ways in: the command line, HTTP, editor protocols and the web page."""
