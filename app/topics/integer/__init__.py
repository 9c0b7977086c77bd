"""The manifests of the integer methods, one to a module, and the chapter that they share in the menus.

`gomory.py` uses nearly every part of a `Topic`, so it is the one to read for a full example.
"""

from app.model.errors import N_

CHAPTER = N_("Integer programming")
