"""The words and tables of duality, for the exercises in `app.methods.duality` and for the end of any simplex.

`writing.py` writes the dual, and `slackness.py` says what each ending of the primal means for it.
`complementary.py`, `basis.py` and `ranges.py` word the exercises' steps, with tables that `app.practice.duality` leaves
blank. Start at `teacher.py`.
"""
