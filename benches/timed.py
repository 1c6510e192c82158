"""Runs a script and writes the seconds it took to a file, leaving out Python's start-up and imports.

Usage: timed.py SECONDS_FILE SCRIPT [PACKAGE...]
"""

import importlib
import sys
import time
from pathlib import Path


def main() -> None:
    seconds_file, script, *packages = sys.argv[1:]
    for package in packages:
        importlib.import_module(package)
    code = compile(Path(script).read_text(), script, "exec")
    start = time.perf_counter()
    exec(code, {"__name__": "__main__"})  # noqa: S102 - runpy would import modules while the clock runs
    sys.stdout.flush()
    Path(seconds_file).write_text(str(time.perf_counter() - start))


main()
