"""`python -m tests.releases.make 0.2` writes what that version stores, and what it must yield, into this folder.

0.2.db is the database, 0.2.toml a set's file, and 0.2.json the values. It makes only the version that pyproject.toml
states, and replaces that version's files. So run it before the release, and never after.
"""

import json
import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.releases.making import learning, lti, marked_set, sessions, term
from tests.releases.making.record import Record, clock
from tests.releases.serving import FOLDER, current_version, served


def main(name=""):
    if name != (current := current_version()):
        sys.exit(f"This tree is version {current}, and can make no other: python -m tests.releases.make {current}")
    with tempfile.TemporaryDirectory() as scratch, clock:
        path, packed = Path(scratch) / "pivo.sqlite3", Path(scratch) / "packed.sqlite3"
        with served(path) as campus:
            record = Record(campus.client)
            for part in (sessions, learning, marked_set, term):
                part.make(record)
            lti.make(record, campus)
        with closing(sqlite3.connect(path)) as database:
            database.execute("VACUUM INTO ?", (str(packed),))
        verb = "Replaced" if (FOLDER / f"{name}.db").exists() else "Wrote"
        shutil.copyfile(packed, FOLDER / f"{name}.db")
    (FOLDER / f"{name}.json").write_text(json.dumps(record.kept, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    (FOLDER / f"{name}.toml").write_bytes(record.set_file)
    print(f"{verb} {name}.db, {name}.json and {name}.toml in tests/releases.")


if __name__ == "__main__":
    main(*sys.argv[1:])
