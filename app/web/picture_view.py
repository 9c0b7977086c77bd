"""The picture that stands beside a session's work."""

from app.explain.blocks import Blocks
from app.explain.simplex.pictures.run import region_alone
from app.explain.style import Style
from app.solving.wording import picture
from app.tutoring.drill_queue import DrillQueue


def picture_of(queue: DrillQueue, style: Style) -> Blocks:
    """While numbers are being asked for, it stays a move behind."""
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
