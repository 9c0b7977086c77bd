"""The schema: sessions first, then the classroom. Tokens are stored as hashes, and times in UTC.

A change here needs a migration under `alembic/versions`; a test compares the two.
"""

from sqlalchemy import (
    Boolean,
    Column,
    DateTime,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    UniqueConstraint,
    false,
)

from app.store.columns import DOCUMENT, TEXT, string

metadata = MetaData(
    naming_convention={
        "ix": "ix_%(column_0_label)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "pk": "pk_%(table_name)s",
    }
)

sessions = Table(
    "sessions",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("owner", string(64), nullable=False, index=True),
    Column("origin", string(64), nullable=False),
    Column("created", DateTime, nullable=False),
    Column("text", TEXT, nullable=False),
    Column("problem", DOCUMENT, nullable=False),
    Column("notices", DOCUMENT, nullable=False),
    Column("method", string(40), nullable=False),
    Column("options", DOCUMENT, nullable=False),
    Column("level", string(16), nullable=False),
    Column("notation", TEXT, nullable=False),
    Column("lang", string(8), nullable=False),
    Column("example", string(64)),
    Column("focus", DOCUMENT),
    Column("revealed", DOCUMENT),
    Column("hides_duality", Boolean, nullable=False, server_default=false()),
)

events = Table(
    "events",
    metadata,
    # This key settles racing clicks: only one of them can add the next step.
    Column("session", string(32), ForeignKey("sessions.id", ondelete="CASCADE"), primary_key=True),
    Column("step", Integer, primary_key=True, autoincrement=False),
    Column("created", DateTime, nullable=False),
    Column("action", string(16), nullable=False),
    Column("kind", string(40)),
    Column("answer", DOCUMENT),
    Column("grade", string(16)),
    Column("mistake", string(64)),
    Column("hints", Integer, nullable=False),
    Column("parent", Integer),
    Column("moves", DOCUMENT, nullable=False),
    Column("finished", Boolean, nullable=False),
    Column("stopped_by", string(16)),
    Column("practice", DOCUMENT),
    Column("snapshot", DOCUMENT, nullable=False),
)

# What each session's log showed of its student's skills, as it stood at `step`. It is a cache, and may be cleared.
evidence = Table(
    "evidence",
    metadata,
    Column("session", string(32), ForeignKey("sessions.id", ondelete="CASCADE"), primary_key=True),
    Column("step", Integer, nullable=False),
    Column("observations", DOCUMENT, nullable=False),
)

# Browsers with the same `learner` share their progress. Until it `expires`, a browser's `code` links one more.
linked_browsers = Table(
    "linked_browsers",
    metadata,
    Column("owner", string(64), primary_key=True),
    Column("learner", string(32), nullable=False, index=True),
    Column("code", string(64), unique=True),
    Column("expires", DateTime),
    # The one that this browser had chosen when it made the code.
    Column("notation", TEXT),
)

# A browser's last answer in a step of a lesson. It is null where the student asked to be shown the right one.
lesson_answers = Table(
    "lesson_answers",
    metadata,
    Column("owner", string(64), primary_key=True),
    Column("lesson", string(32), primary_key=True),
    Column("step", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("answer", TEXT),
    Column("is_done", Boolean, nullable=False),
)

# Empty but for an instant, while the health check tries a write.
probes = Table(
    "probes", metadata, Column("id", string(32), primary_key=True), Column("filler", LargeBinary, nullable=False)
)


instructors = Table(
    "instructors",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("email", string(254), nullable=False, unique=True),
    Column("name", TEXT, nullable=False),
    Column("password", TEXT, nullable=False),
    Column("timezone", string(64), nullable=False),
)

sign_ins = Table(
    "sign_ins",
    metadata,
    Column("token", string(64), primary_key=True),
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("expires", DateTime, nullable=False),
)

# Failed sign-ins, here so that every worker counts the same ones.
attempts = Table(
    "attempts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", string(64), nullable=False, index=True),
    Column("created", DateTime, nullable=False),
)

courses = Table(
    "courses",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("code", string(16), nullable=False, unique=True),
    Column("title", TEXT, nullable=False),
    Column("is_open", Boolean, nullable=False),
    Column("archived", Boolean, nullable=False),
    Column("drop_lowest", Integer, nullable=False),
    Column("notation", TEXT, nullable=False, server_default=""),
)

# Those who teach a course, beside its owner.
staff = Table(
    "staff",
    metadata,
    Column("course", string(32), ForeignKey("courses.id", ondelete="CASCADE"), primary_key=True),
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="CASCADE"), primary_key=True, index=True),
    Column("role", string(16), nullable=False),
)

members = Table(
    "members",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("course", string(32), ForeignKey("courses.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("name", TEXT, nullable=False),
    Column("registration", TEXT, nullable=False),
    Column("email", TEXT, nullable=False),
    Column("section", TEXT, nullable=False),
    Column("link", string(64), nullable=False, unique=True),
    # With this, the browser that issued the personal code can work it out again. No other can.
    Column("link_salt", string(32), nullable=False),
    Column("extra_time", Integer, nullable=False),
)

# A link by which one instructor may join a course's staff. The browser that made it can work it out from its id.
invitations = Table(
    "invitations",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("course", string(32), ForeignKey("courses.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("role", string(16), nullable=False),
    Column("link", string(64), nullable=False, unique=True),
    Column("expires", DateTime, nullable=False),
)

# The personal link, the code or the id of a duplicate, which now leads to the student or the member it was merged into.
merged_links = Table(
    "merged_links",
    metadata,
    Column("link", string(64), primary_key=True),
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), index=True),
    Column("member", string(32), ForeignKey("members.id", ondelete="CASCADE"), index=True),
)

# The browsers in which a member has entered. Each opens all the course's sets.
member_devices = Table(
    "member_devices",
    metadata,
    Column("owner", string(64), primary_key=True),
    Column("member", string(32), ForeignKey("members.id", ondelete="CASCADE"), primary_key=True, index=True),
)

sets = Table(
    "sets",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("code", string(16), nullable=False, unique=True),
    Column("title", TEXT, nullable=False),
    Column("graded", Boolean, nullable=False),
    Column("hints", Boolean, nullable=False),
    Column("asks_registration", Boolean, nullable=False),
    Column("released", Boolean, nullable=False),
    Column("archived", Boolean, nullable=False),
    Column("opens", DateTime),
    Column("closes", DateTime),
    # Its course if it has one, with its place and its weight there.
    Column("course", string(32), ForeignKey("courses.id"), index=True),
    Column("position", Integer, nullable=False, server_default="0"),
    Column("weight", Integer, nullable=False, server_default="1"),
    Column("marking", DOCUMENT),
    # Noted when its settings change, so that late work keeps its penalty once no more is taken.
    Column("took_late_work", Boolean, nullable=False, server_default=false()),
)

exercises = Table(
    "exercises",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("set_id", string(32), ForeignKey("sets.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("position", Integer, nullable=False),
    Column("exercise", DOCUMENT, nullable=False),
    # Taken out of the set. It keeps its number, and the work on it can still be read.
    Column("removed", Boolean, nullable=False),
    # A part of a question has a row of its own, which is not listed, for its work and its marks to refer to.
    Column("question", string(32), ForeignKey("exercises.id"), index=True),
)

students = Table(
    "students",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("set_id", string(32), ForeignKey("sets.id", ondelete="CASCADE"), nullable=False, index=True),
    # Which variant they get: 1, 2, ... within the set. 0 is the instructor's preview, which has no marks.
    Column("number", Integer, nullable=False),
    Column("name", TEXT, nullable=False),
    Column("registration", TEXT, nullable=False),
    Column("link", string(64), nullable=False, unique=True),
    Column("deadline", DateTime),
    Column("member", string(32), ForeignKey("members.id"), index=True),
    # In an exam: the percentage by which their time is longer, and when they began and ended.
    Column("extra_time", Integer, nullable=False, server_default="0"),
    Column("started", DateTime),
    Column("handed_in", DateTime),
    UniqueConstraint("set_id", "number"),
)

# The browsers in which a student has joined or followed their personal link.
devices = Table(
    "devices",
    metadata,
    Column("owner", string(64), primary_key=True),
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
)

assignments = Table(
    "assignments",
    metadata,
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
    Column("exercise_id", string(32), ForeignKey("exercises.id", ondelete="CASCADE"), primary_key=True),
    Column("created", DateTime, nullable=False),
    # The exercise as it stood when it was given, with this student's variant as its one problem.
    Column("exercise", DOCUMENT, nullable=False),
    # The models typed for a story, or the answers to a part: [{"text", "right", "at"}]. Version 0.1 kept no time.
    Column("models", DOCUMENT, nullable=False),
    Column("session", string(32), ForeignKey("sessions.id"), unique=True),
    # What was written on an exam's answer sheet.
    Column("sheet", DOCUMENT),
    # When a part was settled or given up, after which it cannot change.
    Column("closed", DateTime),
    # When each skill that it asks for was first mastered, by the skill's name.
    Column("mastered", DOCUMENT),
)

# Assignments that gave way to another attempt, numbered from 1 for each student and exercise.
earlier_work = Table(
    "earlier_work",
    metadata,
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
    Column("exercise_id", string(32), ForeignKey("exercises.id", ondelete="CASCADE"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    # A `Fate`, from app/store/marks.py, and whether a merge of two students caused it. The rest is the assignment's.
    Column("fate", string(16), nullable=False),
    Column("by_merge", Boolean, nullable=False),
    Column("created", DateTime, nullable=False),
    Column("exercise", DOCUMENT, nullable=False),
    Column("models", DOCUMENT, nullable=False),
    Column("session", string(32), ForeignKey("sessions.id"), unique=True),
    Column("sheet", DOCUMENT),
    Column("closed", DateTime),
    Column("mastered", DOCUMENT),
)

overrides = Table(
    "overrides",
    metadata,
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
    Column("exercise_id", string(32), ForeignKey("exercises.id", ondelete="CASCADE"), primary_key=True),
    # Out of 100, as an exact number.
    Column("mark", string(32), nullable=False),
    Column("comment", TEXT, nullable=False),
    # Who made it, and when. Version 0.1 kept no time.
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="SET NULL")),
    Column("created", DateTime),
)

# As an override, but of the one answer whose "at" is `answered`. An answer that changes is to be marked again.
answer_marks = Table(
    "answer_marks",
    metadata,
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
    Column("exercise_id", string(32), ForeignKey("exercises.id", ondelete="CASCADE"), primary_key=True),
    Column("answered", string(32), primary_key=True),
    Column("mark", string(32), nullable=False),
    Column("comment", TEXT, nullable=False),
    Column("instructor", string(32), ForeignKey("instructors.id", ondelete="SET NULL")),
    Column("created", DateTime, nullable=False),
)

# How each session stood at `step`, when its mark was last shown. It is worked out again only if the log has grown, so
# a later change to the drills moves no mark that was given. Never clear it.
standings = Table(
    "standings",
    metadata,
    Column("session", string(32), ForeignKey("sessions.id", ondelete="CASCADE"), primary_key=True),
    Column("step", Integer, nullable=False),
    Column("standing", DOCUMENT, nullable=False),
)


exports = Table(
    "exports",
    metadata,
    Column("id", string(32), primary_key=True),
    Column("created", DateTime, nullable=False, index=True),
    Column("set_id", string(32), ForeignKey("sets.id", ondelete="CASCADE"), nullable=False, index=True),
    # What was asked for, and the set as it stood then.
    Column("asked", DOCUMENT, nullable=False),
    Column("source", DOCUMENT, nullable=False),
    Column("state", string(16), nullable=False),
    Column("percent", Integer, nullable=False),
    # When its process last showed that it was alive.
    Column("beat", DateTime, nullable=False),
    # Why it failed, or what it left out: sentences by language.
    Column("remarks", DOCUMENT, nullable=False),
    Column("content", LargeBinary),
)

# What a set's printed exam has above its questions.
letterheads = Table(
    "letterheads",
    metadata,
    Column("set_id", string(32), ForeignKey("sets.id", ondelete="CASCADE"), primary_key=True),
    Column("created", DateTime, nullable=False),
    Column("header", TEXT, nullable=False),
    Column("instructions", TEXT, nullable=False),
)

# What a marker typed from a student's paper. The points themselves are overrides.
papers = Table(
    "papers",
    metadata,
    Column("student", string(32), ForeignKey("students.id", ondelete="CASCADE"), primary_key=True),
    Column("exercise_id", string(32), ForeignKey("exercises.id", ondelete="CASCADE"), primary_key=True),
    # In the key, so that two students who are merged can both bring one.
    Column("created", DateTime, primary_key=True),
    Column("variant", Integer, nullable=False),
    Column("typed", DOCUMENT, nullable=False),
)


def _part_of(name: str, parent: str, key: bool = False, index: bool = False, nullable: bool = False) -> Column[str]:
    reference = ForeignKey(parent, ondelete="CASCADE")
    return Column(name, string(32), reference, primary_key=key, index=index, nullable=nullable)


lti_platforms = Table(
    "lti_platforms",
    metadata,
    Column("id", string(32), primary_key=True),
    *(Column(name, TEXT, nullable=False) for name in ("issuer", "client_id", "login_url", "token_url", "keys_url")),
    Column("deployments", DOCUMENT, nullable=False),
    Column("sites", DOCUMENT, nullable=False),
    # The row stays, so that registering the platform again gives everyone their work back.
    Column("removed", Boolean, nullable=False),
    UniqueConstraint("issuer", "client_id"),
)

# One row: the key with which Pivô signs what it sends to platforms.
lti_keys = Table(
    "lti_keys",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    *(Column(name, TEXT, nullable=False) for name in ("private", "public")),
)

# What `cache.py` shares among the workers: launches under way, the platforms' keys and tokens, and counts for marking.
lti_cache = Table(
    "lti_cache",
    metadata,
    Column("key", string(64), primary_key=True),
    Column("value", DOCUMENT, nullable=False),
    Column("expires", DateTime, nullable=False, index=True),
)

# A `subject` is a platform's own id for a person.
lti_accounts = Table(
    "lti_accounts",
    metadata,
    _part_of("platform", "lti_platforms.id", key=True),
    Column("subject", string(255), primary_key=True),
    _part_of("instructor", "instructors.id", index=True),
)

lti_courses = Table(
    "lti_courses",
    metadata,
    _part_of("course", "courses.id", key=True),
    _part_of("platform", "lti_platforms.id"),
    *(Column(name, TEXT, nullable=False) for name in ("deployment", "context", "roster_url")),
    Column("roster_due", DateTime, nullable=False, index=True),
    Column("roster_read", DateTime),
    Column("trouble", DOCUMENT),
    UniqueConstraint("platform", "deployment", "context"),
)

lti_people = Table(
    "lti_people",
    metadata,
    _part_of("course", "lti_courses.course", key=True),
    Column("subject", string(255), primary_key=True),
    Column("role", string(16), nullable=False),
    _part_of("member", "members.id", nullable=True, index=True),
    Column("launched", DateTime),
    Column("listed", string(16)),
)

lti_activities = Table(
    "lti_activities",
    metadata,
    Column("id", string(32), primary_key=True),
    _part_of("course", "lti_courses.course"),
    *(Column(name, TEXT, nullable=False) for name in ("resource", "title", "asked")),
    _part_of("set_id", "sets.id", index=True),
    Column("service", DOCUMENT, nullable=False),
    # When its marks are next compared, until when that is done often, and until when one worker has it to itself.
    Column("due", DateTime, nullable=False, index=True),
    Column("watched", DateTime, nullable=False),
    Column("leased", DateTime, nullable=False),
    Column("holder", string(32), nullable=False),
    UniqueConstraint("course", "resource"),
)

lti_marks = Table(
    "lti_marks",
    metadata,
    _part_of("activity", "lti_activities.id", key=True),
    Column("subject", string(255), primary_key=True),
    _part_of("student", "students.id", index=True),
    Column("mark", string(32)),
    Column("progress", string(16), nullable=False),
    Column("due", DateTime, nullable=False),
    Column("tries", Integer, nullable=False),
    Column("accepted", DateTime),
    Column("trouble", DOCUMENT),
)
