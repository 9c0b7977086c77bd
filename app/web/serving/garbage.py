"""Python's collector of cycles, set for work that makes a great many small objects and hardly any cycle."""

import gc


def collect_seldom() -> None:
    """What is loaded by now stays for good, so it is never looked through again."""
    gc.freeze()
    # With so little left, a full collection is cheap, and cycles that outlive a few must not pile up.
    gc.collect()
    gc.set_threshold(50_000, 0, 0)
