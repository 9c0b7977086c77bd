"""The pytest plugin behind `make quick`, which keeps a small part of every test file.

It leaves out the tests marked `slow`, and keeps one in SHARE of the rest of each file: the same ones on every machine.
It keeps all the doctests, the tests marked `always`, and the files that you have changed since the last commit.
"""

import subprocess
from collections import defaultdict
from contextlib import suppress
from zlib import crc32

import pytest

SHARE = 20


def pytest_collection_modifyitems(config, items):
    files, changed = defaultdict(list), changed_files(config.rootpath)
    for item in items:
        if not item.get_closest_marker("slow"):
            files[item.path].append(item)
    kept = {item for path, tests in files.items() for item in (tests if path in changed else sample(tests))}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def sample(tests):
    always = [test for test in tests if isinstance(test, pytest.DoctestItem) or test.get_closest_marker("always")]
    shuffled = sorted(tests, key=lambda test: crc32(test.name.encode()))
    return always + shuffled[: 1 + len(tests) // SHARE]


def changed_files(root):
    with suppress(FileNotFoundError):
        command = ["git", "status", "--porcelain", "--no-renames", "--untracked-files", "tests"]
        lines = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8").stdout.splitlines()
        return {root / line[3:] for line in lines}
    return set()
