"""Builds the command line with Maven, and puts it into the package."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
# The Java sources: in a source distribution, or in the checkout around this folder.
ROOT = HERE / "java" if (HERE / "java" / "pom.xml").is_file() else HERE.parent
if not (ROOT / "cli" / "pom.xml").is_file():
    raise SystemExit("blockform: build the package from its source distribution, or in a checkout: pip wheel ./python")
POM = ElementTree.parse(ROOT / "pom.xml")

PLATFORMS = {
    "linux-x86_64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "macosx-x86_64": "macosx_10_9_x86_64",
    "macosx-arm64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
}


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


class SourcesWithJava(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        target = Path(base_dir) / "java"
        shutil.copytree(ROOT / ".mvn", target / ".mvn")
        shutil.copy(ROOT / "pom.xml", target)
        for module in POM.iterfind("{*}modules/{*}module"):
            shutil.copytree(ROOT / module.text / "src" / "main", target / module.text / "src" / "main")
            shutil.copy(ROOT / module.text / "pom.xml", target / module.text)


class WheelOfItsPlatform(bdist_wheel):
    """It suits any Python, but only the platform of the OpenBLAS that it holds."""

    def get_tag(self) -> tuple[str, str, str]:
        jars = Path(self.get_finalized_command("build_py").build_lib) / "blockform" / "_home" / "lib"
        held = (tag for name, tag in PLATFORMS.items() if any(jars.glob(f"openblas-*-{name}.jar")))
        return "py3", "none", next(held, "any")


setup(
    version=POM.findtext("{*}version"),
    cmdclass={"build_py": BuildWithJars, "sdist": SourcesWithJava, "bdist_wheel": WheelOfItsPlatform},
)
