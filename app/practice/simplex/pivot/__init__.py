"""The arithmetic of one pivot: its ratios, its multipliers and the next board.

Start at `operations.py`, which describes a pivot as operations on lines. `board.py` asks for their results, and
`slips.py` predicts the known mistakes. Each form completes these three classes in `../forms`.
"""
