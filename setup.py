"""Builds the library and the command with make, and puts both in the Python package."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
LIBRARY = "libvtkshot.dylib" if sys.platform == "darwin" else "libvtkshot.so"


class BuildWithMake(build_py):
    def run(self) -> None:
        super().run()
        made = [f"build/python/{name}" for name in (LIBRARY, "vtkshot")]
        flags = os.environ.get("VTKSHOT_CFLAGS", "-O3")
        subprocess.run(["make", f"-j{os.cpu_count() or 1}", "BUILD=build/python", f"CFLAGS={flags}",
                        *made], cwd=ROOT, check=True)
        package = Path(self.build_lib) / "vtkshot"
        package.mkdir(parents=True, exist_ok=True)
        for path in made:
            shutil.copy(ROOT / path, package)


class WithMachineCode(Distribution):
    def has_ext_modules(self) -> bool:
        return True


def read_version() -> str:
    header = (ROOT / "include" / "vtkshot.h").read_text()
    return str(re.findall(r'define VTKSHOT_VERSION "(.*)"', header)[0])


setup(version=read_version(), cmdclass={"build_py": BuildWithMake}, distclass=WithMachineCode,
      options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
