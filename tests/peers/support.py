"""What the checks against other programs share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("VTKSHOT_BUILD", ROOT / "build"))
VTKSHOT = BUILD / "vtkshot"


class Case(unittest.TestCase):
    """Each test runs its commands in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, status=0, **options):
        options.setdefault("cwd", self.folder)
        done = subprocess.run(
            list(map(str, command)), capture_output=True, encoding="utf-8", timeout=600, **options
        )
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def shared(self, name):
        root = os.environ.get("VTKSHOT_TEST_DATA")
        if not root:
            self.skipTest("VTKSHOT_TEST_DATA is not set")
        return Path(root).resolve() / name

    def assert_same_files(self, first, second, count):
        contents = [
            {path.name: path.read_bytes() for path in (self.folder / name).iterdir()}
            for name in (first, second)
        ]
        self.assertEqual(sorted(contents[0]), sorted(contents[1]))
        self.assertEqual(len(contents[0]), count)
        self.assertTrue(contents[0] == contents[1])
