"""The manifests of the integer methods, one to a module."""

from app.model.errors import N_

CHAPTER = N_("Integer programming")
