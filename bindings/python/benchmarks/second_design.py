"""Times the first, second and later designs of one problem in this process.

python bindings/python/benchmarks/second_design.py [FILE]
"""

import statistics
import sys
import time
from pathlib import Path

import polygain

LATER = 50


def milliseconds(problem: Path) -> tuple[float, float]:
    """Returns the wall time, and the CPU time of all threads, Java's compilers among them."""
    wall, cpu = time.perf_counter(), time.process_time()
    polygain.solve(problem)
    return 1000 * (time.perf_counter() - wall), 1000 * (time.process_time() - cpu)


def main() -> None:
    default = Path(__file__).resolve().parents[3] / "examples/paper-2.yaml"
    problem = Path(sys.argv[1]) if sys.argv[1:] else default
    first, second, *later = (milliseconds(problem) for _ in range(2 + LATER))
    median = [statistics.median(column) for column in zip(*later, strict=True)]
    print("| design | wall, ms | CPU, ms |\n| --- | ---: | ---: |")
    for name, (wall, cpu) in {"first": first, "second": second, "later": median}.items():
        print(f"| {name} | {wall:.1f} | {cpu:.1f} |")


if __name__ == "__main__":
    main()
