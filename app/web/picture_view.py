"""The picture that stands beside a session's work."""

from app.explain.blocks import Blocks
from app.explain.simplex.pictures.run import region_alone
from app.explain.voice import Voice
from app.solving.wording import picture
from app.tutoring.desk import Desk


def picture_of(desk: Desk, voice: Voice) -> Blocks:
    """While numbers are being asked for, it stays a move behind."""
    session = desk.session
    if desk.task is None:
        return picture(session.method, session.state, voice, reveal=session.record.level == "watch")
    # The last move is a claim, so the position before it shows the very solution that is to be read off.
    if session.previous is None or session.question is None:
        if not picture(session.method, session.state, voice):
            return ()
        bare = session.topic.bare_picture
        return bare(session.method, voice) if bare else region_alone(session.method.problem, voice)
    return picture(session.method, session.previous.state, voice)
