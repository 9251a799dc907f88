"""Builds the command line with Maven, and puts it into the package."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
if not (ROOT / "cli" / "pom.xml").is_file():
    raise SystemExit("blockform: build the package inside a checkout of the whole project, as in: pip wheel ./python")


def build_with_maven() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("blockform: building the package needs Maven, and a JDK 17 or later")
    # A folder of its own, since ./blockform may be running from the usual one.
    home = ROOT / "cli" / "target" / "quick" / "python"
    shutil.rmtree(home, ignore_errors=True)
    options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Dpackage.name=python"]
    subprocess.run([maven, *options, "--projects", "cli", "--also-make", "package"], cwd=ROOT, check=True)
    return home


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        # An editable install runs from the sources, so the jars go there.
        editable = getattr(self, "editable_mode", False)
        target = Path("src" if editable else self.build_lib) / "blockform" / "_home"
        shutil.rmtree(target, ignore_errors=True)
        with tempfile.TemporaryDirectory() as scratch:
            if "BLOCKFORM_ZIP" in os.environ:
                shutil.unpack_archive(os.environ["BLOCKFORM_ZIP"], scratch, "zip")
                (home,) = Path(scratch).iterdir()
            else:
                home = build_with_maven()
            for folder in "bin", "lib":
                shutil.copytree(home / folder, target / folder)


setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"), cmdclass={"build_py": BuildWithJars})
