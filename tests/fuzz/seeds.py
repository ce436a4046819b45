"""Writes the seeds of fuzz_formats: seeds.py BUILD TEST_DATA."""

import ast
import re
import struct
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
STRING = r'"(?:[^"\\\n]|\\.)*"'


def texts_in(name):
    """The longer strings of a C file, with its macros for headers and meshes filled in."""
    source = (TESTS / name).read_text()
    source = re.sub(rf"FOAM\(\s*({STRING})\)", r'"FoamFile {class " \1 ";}"', source)
    square = (TESTS / "solver_samples.h").read_text().split("#define XDMF_SQUARE")[1].split("/*")[0]
    source = source.replace("XDMF_SQUARE", square.replace("\\\n", ""))
    source = source.replace("XDMF(", '"<Xdmf><Domain>"')
    for run in re.findall(rf"(?:{STRING}\s*)+", source):
        text = "".join(map(ast.literal_eval, re.findall(STRING, run))).encode("latin-1")
        if len(text) > 20:
            yield text


def cases(texts):
    files = [text for text in texts if text.startswith(b"FoamFile")]
    for field in files[5:8] + files[10:]:
        parts = files[:5] + [field.replace(b'#include "start"', b"flow {speed 4;}")] + files[8:10]
        yield b"\n~~~\n".join(parts)
        yield b"\n~~~\n".join(b"FoamFile {class decomposedBlockData;}" + b"%d(%s)" % (len(p), p) * 2
                              for p in parts)


def main(build, shared):
    texts = [text for name in ("solver_samples.c", "test_surfaces.c", "test_xdmf.c", "test_foam.c")
             for text in texts_in(name)]
    seeds = {kind: texts + [path.read_bytes()[:4000] for path in shared.glob(f"formats/*/{name}")]
             for kind, name in [("stl", "*.stl"), ("ply", "*.ply"), ("obj", "*.obj"),
                                ("csv", "*.csv"), ("xdmf", "*.x*mf*")]}
    seeds["stl"].append(bytes(80) + struct.pack("<I12fH", 1, *range(12), 0))
    seeds["foam"] = list(cases(texts))
    seeds["vtkhdf"] = [bytes([number + last]) for number in range(9) for last in (0, 135)]
    for kind, contents in seeds.items():
        for number, content in enumerate(contents):
            (build / f"corpus_{kind}" / f"seed{number}").write_bytes(content)


main(Path(sys.argv[1]), Path(sys.argv[2]))
