"""Makes problems to a recipe. Each is solved by the real method, and checked, before it is given out.

Start at `search.py`: it draws a candidate (`proposals.py`) and changes it until `scoring.py` finds no fault.
`fast_simplex.py` only steers that search. What suits each method is its manifest's `Family`, in `app.topics`.
"""

from app.classroom.generator.recipe import FEATURES, MOST_PROBLEMS, Recipe, can_generate, recipe_from
from app.classroom.generator.search import generate

__all__ = ["FEATURES", "MOST_PROBLEMS", "Recipe", "can_generate", "generate", "recipe_from"]
