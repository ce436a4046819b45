"""Prints the share of branches taken in each folder: coverage.py BUILD [--files | FILE...].

With source files named, it lists their lines that have a branch that was never taken.
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

NOT_THE_PRODUCT = ("/", "tests/", "bench/", "data/")


def read_branches(build):
    """For each file and line, whether each branch was taken. Copies of a line count once."""
    taken = defaultdict(bool)
    notes = sorted(map(str, Path(build).glob("obj/**/*.gcno")))
    output = subprocess.run(["gcov", "-bjt", *notes], capture_output=True, check=True).stdout
    for report in map(json.loads, output.splitlines()):
        for source in report["files"]:
            name = source["file"].removeprefix("./")
            for line in source["lines"] if not name.startswith(NOT_THE_PRODUCT) else ():
                for number, branch in enumerate(line["branches"]):
                    taken[name, line["line_number"], number] |= branch["count"] > 0
    return taken


def main(build, *wanted):
    taken = read_branches(build)
    if wanted and wanted != ("--files",):
        for name, line in sorted({key[:2] for key in taken if key[0] in wanted and not taken[key]}):
            print(f"{name}:{line}: {Path(name).read_text().splitlines()[line - 1].strip()}")
        return
    groups = defaultdict(list)
    for (name, _, _), was_taken in taken.items():
        for group in ("the whole", name.split("/")[0] + "/", *([name] if wanted else [])):
            groups[group].append(was_taken)
    for group, branches in sorted(groups.items()):
        print(f"{100 * sum(branches) / len(branches):5.1f}% of {len(branches):5} branches  {group}")


main(*sys.argv[1:])
