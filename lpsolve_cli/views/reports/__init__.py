"""The whole solution as a file: `solution` says what is in it, and one module writes each format."""
