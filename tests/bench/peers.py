"""Times showwork beside SymPy and python-flint, and prints the ratios.

    cargo build --release
    pip install sympy python-flint
    python3 tests/bench/peers.py target/release/showwork

showwork is timed as a whole process; its peers are timed after their imports. Each time is the
best of several runs.
"""

import json
import os
import platform
import random
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import flint
import sympy

Rows = list[list[int]]
BINARY: str = str(Path(sys.argv[1]).resolve())


def best(work: Callable[[], object], runs: int, output: Path | None = None) -> float:
    """Each run starts without the folder `output` that the last one wrote."""
    times: list[float] = []
    for _ in range(runs):
        if output:
            shutil.rmtree(output, ignore_errors=True)
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def showwork(*arguments: object) -> str:
    return subprocess.run([BINARY, *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def peak_megabytes(*arguments: object) -> float:
    """A child starts with its parent's peak, so the parent here is a bare Python."""
    probe = "import resource as r, subprocess, sys; subprocess.run(sys.argv[1:], check=True); print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    run = subprocess.run([sys.executable, "-c", probe, BINARY, *map(str, arguments)], check=True, capture_output=True)
    return int(run.stdout) / 1024


def with_sympy(a: Rows, b: list[int]) -> sympy.Matrix:
    return sympy.Matrix(a).LUsolve(sympy.Matrix(b))


def with_flint(a: Rows, b: list[int]) -> list[flint.fmpq]:
    """Single division with a control column, and back substitution."""
    n = len(a)
    rows = [[flint.fmpq(entry) for entry in (*row, side, sum(row) + side)] for row, side in zip(a, b)]
    for m in range(n):
        top = rows[m][m + 1 :] = [entry / rows[m][m] for entry in rows[m][m + 1 :]]
        for row in rows[m + 1 :]:
            row[m + 1 :] = [entry - row[m] * other for entry, other in zip(row[m + 1 :], top)]
    x = [flint.fmpq(0)] * n
    for m in reversed(range(n)):
        x[m] = rows[m][n] - sum(rows[m][j] * x[j] for j in range(m + 1, n))
    return x


def large_system(folder: Path) -> None:
    dice = random.Random(1)
    a = [[dice.randint(1, 9) * dice.choice((-1, 1)) for _ in range(100)] for _ in range(100)]
    b = [dice.randint(-9, 9) for _ in a]
    problem = folder / "large.toml"
    problem.write_text(f'method = "gauss"\nA = {a}\nb = {b}\n')
    answer = json.loads(showwork("solve", problem, "--detail", "answer", "--format", "json"))
    assert answer["results"]["x"] == [str(entry) for entry in with_flint(a, b)]
    own = best(lambda: showwork("solve", problem, "--detail", "answer"), 7)
    slow, fast = best(lambda: with_sympy(a, b), 1), best(lambda: with_flint(a, b), 7)
    print(f"gauss, order 100: {own:.2f} s; {slow / own:.1f} times as fast as SymPy, {fast / own:.2f} times as fast as fmpq")


def small_page() -> None:
    arguments = ("solve", "gauss", "A=2 1 -1 3; 4 5 1 2; -2 2 7 1; 6 0 1 4", "b=5 12 8 11", "--format", "html")
    page, bare = best(lambda: showwork(*arguments), 100), best(lambda: showwork("--version"), 100)
    print(f"a 4×4 solution in HTML: {1000 * (page - bare):.1f} ms more than --version")


def graded_class(folder: Path, size: int) -> tuple[float, float]:
    """The times to assign and to grade one 4×4 Gauss table for each student."""
    folder.mkdir()
    (folder / "homework.toml").write_text('seed = "bench"\n[[problem]]\nmethod = "gauss"\nsize = 4\n')
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"s{k},Student {k}\n" for k in range(size)))
    assign = ("assign", folder / "homework.toml", "--roster", folder / "roster.csv", "-o")
    assigning = best(lambda: showwork(*assign, folder / "class"), 1)

    def hand_in(k: int) -> None:
        (folder / f"in/s{k}").mkdir(parents=True)
        showwork("worksheet", folder / f"class/key/s{k}/problem-1.toml", "--filled", "-o", folder / f"in/s{k}/problem-1.csv")

    with ThreadPoolExecutor() as pool:
        list(pool.map(hand_in, range(size)))
    grade = ("grade", folder / "class", folder / "in", "-o")
    grading = best(lambda: showwork(*grade, folder / "marks"), 5, folder / "marks")
    assert all(line.endswith(",1") for line in (folder / "marks/gradebook.csv").read_text().splitlines()[1:])
    peaks = peak_megabytes(*assign, folder / "again"), peak_megabytes(*grade, folder / "marks")
    print(f"{size} students: assign {assigning:.2f} s, {peaks[0]:.0f} MB; grade {grading:.2f} s, {peaks[1]:.0f} MB")
    return assigning, grading


def classes(folder: Path) -> None:
    small = graded_class(folder / "small", 1000)
    keys = [tomllib.loads(path.read_text()) for path in folder.glob("small/class/key/*/problem-1.toml")]
    numbers: Callable[[str], list[int]] = lambda line: [int(word) for word in line.split()]
    systems = [([numbers(line) for line in key["A"].strip().splitlines()], numbers(key["b"])) for key in keys]
    solving = best(lambda: [with_sympy(a, b) for a, b in systems], 5)
    print(f"grading 1000 tables: {solving / small[1]:.1f} times as fast as SymPy solves their systems")
    if "--quick" not in sys.argv:
        large = graded_class(folder / "large", 10_000)
        print(f"ten times the class: assign {large[0] / small[0]:.1f} and grade {large[1] / small[1]:.1f} times the time")


with tempfile.TemporaryDirectory() as scratch:
    print(f"{platform.machine()}, {os.cpu_count()} cores; SymPy {sympy.__version__}, python-flint {flint.__version__}")
    large_system(Path(scratch))
    small_page()
    classes(Path(scratch))
