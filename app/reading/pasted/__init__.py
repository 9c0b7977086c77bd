"""Turns text as people type and paste it into the plain statements of `typed.lark`. Every token keeps its place.

Start at `pipeline.py`, which runs five groups of stages: unwrapping the text (markup, latex, spelling),
making tokens (vocabulary, scanning, ambiguities), repairing lines (margins, rewording, line_breaks), dropping prose
(prose, sentences, surroundings) and forming statements (splitting, objective, declarations).
A stage reports what it assumes to `tokens.Guesses`, which makes the notices. `app.reading.typed` parses the result.
"""
