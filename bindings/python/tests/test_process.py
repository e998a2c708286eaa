"""Java's start, Ctrl-C and forks. Each test runs a Python of its own."""

import signal
import tempfile
from pathlib import Path
from unittest import mock

from support import Case, python

from polygain import JavaError, _java

PATIENCE = 120

LONG_RUN = """
import multiprocessing, signal, sys, time, numpy as np, polygain
signal.signal(signal.SIGINT, signal.default_int_handler)
random = np.random.default_rng(1)
def tell(line):
    print("progress", line, flush=True)
try:
    polygain.solve(A=random.normal(size=(60, 60)), B2=random.normal(size=(60, 6)), progress=tell,
                   uncertainty={"interval": {"A": {"relative": 0.001}}}, solver="classic-admm")
except KeyboardInterrupt as stop:
    print("stopped", stop.result.status)
print("after", polygain.solve(A=-1, B2=1).status)

def child():
    try:
        polygain.solve(A=-1, B2=1)
    except polygain.JavaError as failure:
        print("fork", failure, flush=True)
process = multiprocessing.get_context("fork").Process(target=child)
sys.stdout.flush()
process.start()
process.join()

try:
    print("sleeping", flush=True)
    time.sleep(600)
except KeyboardInterrupt:
    print("woken")
"""

GUEST = """
import jpype, pathlib, polygain
debian = pathlib.Path("/usr/share/java/org.jpype.jar")
own = pathlib.Path(jpype.__file__).parent.with_name(debian.name)
jpype.startJVM(classpath=[str(own if own.exists() else debian)])
print(polygain.solve(A=-1, B2=1).status)
"""


class ProcessTest(Case):
    def test_ctrl_c_stops_a_design_and_leaves_python_as_it_was(self) -> None:
        with python(LONG_RUN) as process:
            self.addCleanup(process.kill)
            self.assertRegex(process.stdout.readline(), r"^progress \d+ s  \w")
            process.send_signal(signal.SIGINT)
            told = "".join(iter(lambda: process.stdout.readline() or "sleeping\n", "sleeping\n"))
            process.send_signal(signal.SIGINT)
            rest, errors = process.communicate(timeout=PATIENCE)

        self.assertRegex(told, "stopped (unsolved|feasible)\nafter optimal\nfork .*'spawn'", errors)
        self.assertEqual((rest, process.returncode), ("woken\n", 0), errors)

    def test_a_machine_that_another_package_started_is_used(self) -> None:
        printed, errors = python(GUEST).communicate(timeout=PATIENCE)
        self.assertEqual(printed, "optimal\n", errors)

    def test_a_missing_java_says_what_to_install(self) -> None:
        with tempfile.TemporaryDirectory() as empty:
            process = python("import polygain; polygain.solve(A=-1, B2=1)", JAVA_HOME=empty)
            _, errors = process.communicate(timeout=PATIENCE)
        self.assertRegex(errors, "JavaError: JAVA_HOME is .* install Java 17 or later")

        with (
            mock.patch.dict("os.environ", {"JAVA_HOME": "", "PATH": ""}),
            mock.patch("jpype.getDefaultJVMPath", side_effect=ValueError),
            self.assertRaisesRegex(JavaError, "Java was not found; install Java 17"),
        ):
            _java._find_library()

    def test_an_old_java_is_refused_before_it_starts(self) -> None:
        for version in ("1.8.0", "11.0.2"):
            with tempfile.TemporaryDirectory() as home:
                Path(home, "lib/server").mkdir(parents=True)
                Path(home, "lib/server/libjvm.so").touch()
                Path(home, "release").write_text(f'JAVA_VERSION="{version}"\n')
                with (
                    mock.patch.dict("os.environ", {"JAVA_HOME": home}),
                    self.assertRaisesRegex(JavaError, f"has version {version}; install Java 17"),
                ):
                    _java._find_library()
