"""Point files: one reader for each format, and the choice between them."""
