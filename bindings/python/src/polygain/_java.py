"""Finds Java, and starts the one virtual machine that a process may have."""

import os
import re
import shutil
import sys
import threading
from pathlib import Path
from typing import Any

from ._errors import JavaError

_ENTRY_POINT = "org.polygain.experiments.internal.cli.Call"
_LEAST_VERSION = 17
_INSTALL = (
    f"install Java {_LEAST_VERSION} or later, or set JAVA_HOME to it. For example:"
    " 'apt install default-jre', 'brew install --cask temurin',"
    " 'winget install Microsoft.OpenJDK.21' or 'conda install openjdk'"
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/libjli.dylib", "bin/server/jvm.dll")

# Debian keeps JPype's own jar here, where its JPype does not look.
_DEBIAN_JPYPE_JAR = Path("/usr/share/java/org.jpype.jar")

# Each of Java's threads reserves as much, though it uses only what it needs.
_LARGEST_STACK = 256 << 20

_FLAGS = (
    "-Xrs",  # Ctrl-C and kill stay Python's.
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "-Xlog:all=warning,cds*=off:stderr",
    "--enable-native-access=ALL-UNNAMED",
    "-Dsun.misc.unsafe.memory.access=allow",
    "-Djava.awt.headless=true",
    "-Duser.language=en",
    # As in the launcher, the slow optimizing compiler is kept for the kernels.
    "-XX:Tier4InvocationThreshold=100000",
    "-XX:Tier4MinInvocationThreshold=10000",
    "-XX:Tier4CompileThreshold=300000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:Tier3BackEdgeThreshold=5000",
)

_lock = threading.Lock()
_entry_point: Any = None
_owner: int | None = None


def entry_point() -> Any:
    """Returns the Java class that runs commands."""
    global _entry_point, _owner
    if _owner not in (None, os.getpid()):
        # Java's threads stay behind in the parent, so a call would wait for ever.
        raise JavaError(
            "Java does not survive a fork; use threads, or multiprocessing.get_context('spawn')"
        )
    with _lock:
        if _entry_point is None:
            _entry_point = _load()
            _owner = os.getpid()
        return _entry_point


def _load() -> Any:
    import jpype

    class_path = _class_path()
    if jpype.isJVMStarted():
        return _load_as_guest(class_path)
    library = _find_library()
    beside_jpype = Path(jpype.__file__).parent.with_name(_DEBIAN_JPYPE_JAR.name)
    if not beside_jpype.is_file() and _DEBIAN_JPYPE_JAR.is_file():
        class_path.append(str(_DEBIAN_JPYPE_JAR))
    flags = _flags()
    try:
        # With interrupt=False, JPype would put its own handler in place of Python's.
        jpype.startJVM(str(library), *flags, classpath=class_path, interrupt=True)
        return jpype.JClass(_ENTRY_POINT)
    except Exception as failure:
        raise JavaError(
            f"the Java of {library} did not start ({failure}); check JAVA_OPTS, or {_INSTALL}"
        ) from failure


def _load_as_guest(class_path: list[str]) -> Any:
    """Loads the jar into a machine that another package started, apart from its libraries."""
    from jpype import JClass

    version = str(JClass("java.lang.System").getProperty("java.specification.version"))
    _check_version(version, "the Java that this process has started")
    urls = [JClass("java.io.File")(entry).toURI().toURL() for entry in class_path]
    parent = JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return JClass(_ENTRY_POINT, loader=JClass("java.net.URLClassLoader")(urls, parent))


def _class_path() -> list[str]:
    chosen = os.environ.get("POLYGAIN_JAR")
    entries = chosen.split(os.pathsep) if chosen else [str(Path(__file__).parent / "polygain.jar")]
    if not any(Path(entry).exists() for entry in entries):
        raise JavaError(
            f"there is no {entries[0]}; install the package with pip, which builds the jar,"
            " or set POLYGAIN_JAR to one"
        )
    return entries


def _flags() -> list[str]:
    chosen = " ".join(os.environ.get(name, "") for name in ("JAVA_OPTS", "POLYGAIN_OPTS"))
    inherited = " ".join(os.environ.get(n, "") for n in ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))
    has_collector = re.search(r"-XX:\+Use\w+GC", f"{chosen} {inherited}")
    collector = [] if has_collector else ["-XX:+UseSerialGC"]
    return [*_FLAGS, *collector, *_stack_size(), *chosen.split()]


def _stack_size() -> list[str]:
    """Java fences Python's own stack in at this size. At its default, NumPy's inv would crash."""
    if sys.platform != "linux":
        return []
    import resource

    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return [f"-Xss{limit if 0 < limit < _LARGEST_STACK else _LARGEST_STACK}"]


def _find_library() -> Path:
    """Returns the library of the Java that the command line would take, or else of any."""
    import jpype

    if home := os.environ.get("JAVA_HOME"):
        library = _library_in(Path(home))
        if library is None:
            raise JavaError(f"JAVA_HOME is {home}, which holds no usable Java; {_INSTALL}")
    else:
        program = shutil.which("java")
        library = _library_in(Path(program).resolve().parent.parent) if program else None
    if library is None:
        try:
            library = Path(os.fsdecode(jpype.getDefaultJVMPath()))
        except Exception:
            raise JavaError(f"Java was not found; {_INSTALL}") from None
    # A process gets one try at starting Java, so an old one is refused beforehand.
    for folder in library.parents:
        release = folder / "release"
        if release.is_file():
            found = re.search(r'JAVA_VERSION="([\d.]+)', release.read_text(errors="replace"))
            if found:
                _check_version(found[1], f"the Java in {folder}")
            break
    return library


def _library_in(home: Path) -> Path | None:
    return next((home / name for name in _LIBRARIES if (home / name).is_file()), None)


def _check_version(version: str, whose: str) -> None:
    if int(version.split(".")[0]) < _LEAST_VERSION:
        raise JavaError(f"{whose} has version {version}; {_INSTALL}")
