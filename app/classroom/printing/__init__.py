"""A set as printed sheets, keys, or Moodle questions.

`jobs.py` runs a request in the background. `printer.py`, the place to start, solves each variant as a `task.py`,
turns it into blocks, and hands those to `app.writers`. Moodle's questions are in `quiz.py`.
"""
