"""Work for a pool's processes, which must be able to import it."""

import os
import time
from pathlib import Path


def spin(marker):
    """Never ends, in compiled code that looks at no clock and no signal."""
    Path(marker).write_text(str(os.getpid()))
    return sum(range(10**18))


def hoard(megabytes):
    return len(bytearray(megabytes * 2**20))


def wait_for(marker):
    while not Path(marker).exists():
        time.sleep(0.01)
    return os.getpid()
