"""Checks the shape of the source: includes run one way, and each type has a name of its own.

A .c file and its header count as one. A folder includes only itself and those before it in ORDER.
"""

import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ORDER = """base mesh reader filter formula camera image text color compare pipeline rasterizer volume options scene
    figure auto series api batch cli course""".split()
INDEPENDENT = {("filter", "reader"), ("reader/legacy", "reader/xml"), ("reader/xml", "reader/legacy")}
INDEPENDENT |= {(a, b) for a in ("camera", "image", "rasterizer") for b in ("mesh", "reader", "filter")}


def find_faults():
    includes, types = defaultdict(set), defaultdict(list)
    for path in sorted(path for folder in ORDER for path in Path(folder).glob("**/*.[ch]")):
        text, unit = path.read_text(), str(path.with_suffix(""))
        for other in re.findall(r'^#include "(.*/.*)\.h"', text, re.M):
            if other != unit:
                includes[unit].add(other)
            if ORDER.index(other.split("/")[0]) > ORDER.index(path.parts[0]) or any(
                unit.startswith(a + "/") and other.startswith(b + "/") for a, b in INDEPENDENT
            ):
                yield f"{path} must not include {other}.h"
        for name in set(re.findall(r"^(?:typedef [^(\n]*[ *]|\} )(\w+);", text, re.M)):
            types[name].append(str(path))
    try:
        TopologicalSorter(includes).prepare()
    except CycleError as cycle:
        yield "an include cycle: " + " <- ".join(cycle.args[1])
    for name, paths in types.items():
        if len(paths) > 1:
            yield f"{name} names a type in each of {', '.join(paths)}"


faults = list(find_faults())
print(*faults, sep="\n", end="\n" if faults else "")
sys.exit(1 if faults else 0)
