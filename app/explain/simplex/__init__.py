"""How the simplex of `app.methods.simplex` is shown and explained. Its drills are in `app.practice.simplex`.

Start at `view.py`, which gives a state's numbers in the notation's signs, and `board.py`, which has one of `forms/`
draw them. `wording.py` has the two teachers, who take their sentences from the files of reasons and mistakes.
`phases.py`, `pivots.py` and `dual_steps.py` narrate the worked solution, and `sensitivity.py` follows its conclusion.
"""
