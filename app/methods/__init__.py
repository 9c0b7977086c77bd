"""The algorithms, one package to a topic. They hold no words and no layout: those are in `app.explain`.

Each method is a dialogue: it asks what must be decided next, judges the answer, and applies it. Solving is answering
every question by the rule. Start at `dialogue.py`, then `run.py`, and then `graphical`, the shortest method.
"""
