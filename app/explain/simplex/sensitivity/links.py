"""The fields of a link that opens a new session at a given tableau."""

from app.methods.setup import Recasting
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.tableau import Tableau
from app.model.plain import plain_text, typed_names
from app.model.standard import standard_form


def opening_at(method: SimplexMethod, tableau: Tableau) -> dict[str, str]:
    chosen = {"method": method.name} | {each.name: method.options[each.name] for each in method.takes if each.choices}
    if isinstance(method, Recasting):
        # Its problem is already the changed one, which a plain method with the same columns takes over.
        splits = any(change.kind == "split" for change in method.form.substitutions)
        chosen = {"method": ("bounded-dual" if splits else "bounded-primal") if tableau.has_bounds else "primal"}
    # A new session numbers the slacks afresh.
    rows = zip(method.form.rows, standard_form(method.problem).rows, strict=False)
    afresh = {row.slack: fresh.slack for row, fresh in rows}
    names = [afresh.get(name) or name for name in tableau.names]
    return {
        "problem": plain_text(method.problem),
        **chosen,
        "basis": typed_names(method.problem, (names[j] for j in tableau.basis)),
        "at_upper": typed_names(method.problem, (names[j] for j in sorted(tableau.at_upper))),
    }
