"""Installing from the tarball, the package and a git URL, with the source then removed."""

import os
import re
import shutil

from support import BUILD, ROOT, Case

MAKE = ["make", "-s", f"-j{os.cpu_count()}"]


class Installing(Case):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "root" / "usr"
        # The outer make's variables must not steer the builds here.
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(("MAKE", "MFLAGS"))}

    def make(self, source, *words):
        self.call(*MAKE, "-C", source, *words, env=self.environment)

    def unpack_tarball(self):
        self.make(ROOT, "dist", f"BUILD={self.folder}")
        self.call("tar", "-xf", next(self.folder.glob("vtkshot-*.tar.gz")))
        return next(path for path in self.folder.glob("vtkshot-*") if path.is_dir())

    def check_programs(self):
        vtkshot = self.prefix / "bin" / "vtkshot"
        samples = self.prefix / "share" / "vtkshot"
        self.call(self.prefix / "bin" / "proj1f")
        self.call(vtkshot, "render", samples / "gyroid.vtk")
        self.call(vtkshot, "diff", samples / "gyroid_reference.png", "gyroid.png")
        course = self.shared("course")
        self.call(vtkshot, "render", course / "proj1d_geometry.vtk", "--preset", "1d", "-o", "1d.png")
        self.call(vtkshot, "diff", course / "1d_answer.png", "1d.png")

    def check_library(self):
        library = next(self.prefix.rglob("libvtkshot.so")).parent
        example = re.search(r"```c\n(.*?)```", (ROOT / "docs" / "library.md").read_text(), re.S)[1]
        environment = dict(os.environ, PKG_CONFIG_PATH=f"{library}/pkgconfig", LD_LIBRARY_PATH=str(library))
        query = ["pkg-config", f"--define-variable=prefix={self.prefix}", "--cflags", "--libs", "vtkshot"]
        shared = self.call(*query, env=environment).split()
        static = self.call(*query, "--static", env=environment).replace("-lvtkshot", "-l:libvtkshot.a").split()
        for compiler, name, flags in (("cc", "a.c", shared), ("c++", "a.cpp", shared), ("cc", "a.c", static)):
            (self.folder / name).write_text(example)
            self.call(compiler, "-Wall", "-Wextra", "-Werror", name, *flags, "-o", "example")
            output = self.call("./example", self.prefix / "share/vtkshot/crossing.vtk", env=environment)
            self.assertEqual(output, "640x480, top left pixel 0 0 128\n")
        declared = set(re.findall(r"\b(vtkshot_\w+)\(", (self.prefix / "include/vtkshot.h").read_text()))
        for listing in (["-D", library / "libvtkshot.so"], ["-g", library / "libvtkshot.a"]):
            symbols = re.findall(r"^\w+ \w (\w+)", self.call("nm", "--defined-only", *listing), re.M)
            self.assertEqual(set(symbols), declared)

    def check_manual_and_completion(self):
        page = next(self.prefix.rglob("vtkshot.1*"))
        self.assertIn("focus-distance", self.call("mandoc", "-W", "warning", "-T", "html", page))
        script = self.prefix / "share/bash-completion/completions/vtkshot"
        for name in ("run.pvtu", "run.log"):
            (self.folder / name).touch()
        cases = {"or": "orbit", "render --super": "--supersample", "render --cull b": "back", "info run": "run.pvtu"}
        for line, expected in cases.items():
            complete = (
                f"source {script}; COMP_WORDS=(vtkshot {line}); COMP_CWORD={len(line.split())}; "
                f'_vtkshot {self.prefix}/bin/vtkshot; echo "${{COMPREPLY[@]}}"'
            )
            self.assertEqual(self.call("bash", "-c", complete), expected + "\n")

    def test_from_the_tarball(self):
        source = self.unpack_tarball()
        places = ["PREFIX=/usr", f"DESTDIR={self.prefix.parent}", "CFLAGS=-O1"]
        self.make(source, "install", *places)
        self.make(source, "uninstall", *places)
        self.assertEqual([path for path in self.prefix.rglob("*") if not path.is_dir()], [])
        self.make(source, "install", *places)
        shutil.rmtree(source)
        self.check_library()
        self.check_manual_and_completion()
        self.check_programs()

    def test_from_the_package(self):
        self.make(ROOT, "deb", f"BUILD={os.path.relpath(BUILD, ROOT)}")
        package = max(BUILD.glob("vtkshot_*.deb"), key=os.path.getmtime)
        self.assertIn("libpng", self.call("dpkg-deb", "--field", package, "Depends"))
        self.call("dpkg-deb", "--extract", package, self.prefix.parent)
        self.check_library()
        self.check_programs()

    def test_from_a_git_url(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is not a git checkout")
        self.call("git", "clone", "-q", ROOT.as_uri(), "clone")
        self.make("clone", "install", f"PREFIX={self.prefix}", "CFLAGS=-O1")
        shutil.rmtree(self.folder / "clone")
        self.check_library()
        self.check_programs()
