"""Runs the checks in this folder, or those whose file names match the argument."""

import sys
import unittest
from pathlib import Path

tests = unittest.defaultTestLoader.discover(Path(__file__).parent, (sys.argv + ["test_*.py"])[1])
result = unittest.TextTestRunner(verbosity=2, stream=sys.stdout).run(tests)
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = f", {len(result.skipped)} skipped" if result.skipped else ""
print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed{skipped}")
sys.exit(1 if failed else 0)
