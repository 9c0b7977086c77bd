"""Reads the text of a worked solution into the boards of `checking.boards`, and judges nothing. Start at `work.py`.

`markup` takes Markdown, LaTeX and HTML off and leaves lines of cells. `tableaux` and `equations` find the boards
among those lines, and `prose` reads what is said between and after them. Numbers and sums are read by `app.reading`.
"""
