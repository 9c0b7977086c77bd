"""Reads the text of a worked solution into the boards of `checking.boards`, and judges nothing. Start at `work.py`.

`markup` takes Markdown, LaTeX and HTML off and leaves lines of cells. `tableaux`, `dictionaries` and `systems` find the
boards among those lines, and `prose` and `claims` read what is said between and after them. Numbers and sums are read
by `app.reading`.
"""
