"""Puts the runnable jar into the package, and builds it first where this is a checkout."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JAR = Path("polygain", "polygain.jar")


def build_jar() -> Path:
    if os.name == "posix":
        # The launcher builds only what is stale, and waits for a build that is under way.
        command = ["sh", str(ROOT / "polygain"), "--version"]
        jar = ROOT / "target/launcher/lib/polygain.jar"
    else:
        command = [shutil.which("mvn") or "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip"]
        command.append("package")
        jar = ROOT / "experiments/target/polygain.jar"
    try:
        subprocess.run(command, cwd=ROOT, check=True, stdin=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError) as failure:
        raise SystemExit(
            "polygain: the jar was not built. That needs a JDK 17 or later and Maven 3.8 or later"
            " on the PATH; a built wheel needs only Java."
        ) from failure
    return jar


def find_jar() -> Path:
    if (ROOT / "experiments/pom.xml").is_file():
        return build_jar()
    in_source_distribution = HERE / "src" / JAR
    in_archive = ROOT / "lib/polygain.jar"
    for jar in (in_source_distribution, in_archive):
        if jar.is_file():
            return jar
    raise SystemExit(
        "polygain: there is no jar, and no source to build it from. Install bindings/python from"
        " inside a whole checkout or archive, with pip 21.3 or later."
    )


def bundle_jar(packages: Path) -> None:
    jar, copy = find_jar(), packages / JAR
    if jar != copy:
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(jar, copy)


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        bundle_jar(HERE / "src" if self.editable_mode else Path(self.build_lib))


class SourceWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        bundle_jar(Path(base_dir, "src"))


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar})
