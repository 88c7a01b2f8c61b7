"""One reader for each format: `recognises` looks at the head of a file, and `read` yields its records."""
