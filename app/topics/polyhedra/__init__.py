"""The manifests of the methods on polyhedra, one to a module."""

from app.model.errors import N_

CHAPTER = N_("Polyhedra")
