"""The methods that are only watched, and the examples that are left for exercises."""

from app.explain.gallery import examples
from tests.play import METHODS

WATCHED = sorted(name for name, method in METHODS.items() if method.is_watched)
INTERIOR = [name for name in WATCHED if name != "ellipsoid"]
EXERCISES = {name: example for name, example in examples().items() if example.method not in WATCHED}
