"""The grid editor of the home page, whose routes are in `app/web/routes/grid.py`.

The problem's text is what counts: `cells.py` makes a grid from it, and `writing.py` writes the grid back as text.
"""
