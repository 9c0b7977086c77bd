"""The help that a session's page offers besides hints. It reads the session and records nothing."""

from collections.abc import Iterable

from app.explain.blocks import Blocks, Line
from app.explain.glossary import Term, terms_in
from app.explain.simplex.pictures.run import region_alone
from app.explain.style import Style
from app.model.lazy import cached_property
from app.solving.wording import picture, teacher_for
from app.tutoring.drill_queue import DrillQueue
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


def picture_of(queue: DrillQueue, style: Style) -> Blocks:
    """While a drill is open, it is the picture of the move before, which gives no number away."""
    session = queue.session
    if queue.task is None:
        return picture(session.method, session.state, style, reveal=session.record.level == "watch")
    # The last move is a claim, so the position before it shows the very solution that is to be read off.
    if session.previous is None or session.question is None:
        if not picture(session.method, session.state, style):
            return ()
        bare = session.topic.bare_picture
        return bare(session.method, style) if bare else region_alone(session.method.problem, style)
    return picture(session.method, session.previous.state, style)
