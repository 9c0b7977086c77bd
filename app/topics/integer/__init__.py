"""The manifests of the integer methods, one to a module, and the chapter that they share."""

from app.model.errors import N_

CHAPTER = N_("Integer programming")
