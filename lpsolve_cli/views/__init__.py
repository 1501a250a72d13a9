"""Showing models, steps and answers.

Most modules here turn records into the blocks of `document`. The terminal, Markdown, LaTeX and HTML
each draw those same blocks. JSON and the pictures read the records directly.
"""
