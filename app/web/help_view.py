"""The help that a session's page offers besides hints. It reads the session and records nothing."""

from collections.abc import Iterable

from app.explain.blocks import Blocks, Line
from app.explain.glossary import Term, terms_in
from app.explain.style import Style
from app.model.lazy import cached_property
from app.solving.wording import teacher_for
from app.tutoring.prompts import attempt
from app.tutoring.session import Session
from app.tutoring.summary import summary
from app.tutoring.tally import tally


class HelpView:
    def __init__(self, session: Session, style: Style) -> None:
        self.session, self.style = session, style

    def terms(self, said: Iterable[Line]) -> list[Term]:
        return terms_in(said, self.style.language.code, self.style.notation)

    @cached_property
    def scratch(self) -> Blocks:
        session, refused = self.session, attempt(self.session).refused
        if refused is None:
            return ()
        return teacher_for(session.method, session.state, self.style).consequence(refused)

    @cached_property
    def summary(self) -> Blocks:
        record = self.session.record
        counted = tally(self.session.store.log(record.id))
        return summary(counted, record, self.style) if counted.questions else ()
