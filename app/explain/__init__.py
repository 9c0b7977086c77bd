"""From a method's steps to explanations, in the reader's language and notation.

It takes states and steps from `app.methods`, and gives blocks (sentences, formulas, grids and figures), which
`app.writers` turn into a page or a file. Nothing here knows an output format. Each topic has a folder of its own.

Start at `blocks.py`, then `style.py`, which words a sentence, and `teacher.py`, which says what a topic must provide.
"""
