"""Reads a table of coefficients, pasted from a spreadsheet or saved as CSV.

Start at `read_table` in `filling.py`, which enters the rows in a draft. `cells.py` splits the text, and `structure.py`
finds the table and what each row and column is for. The `xlsx` package first turns a workbook into text.
"""
