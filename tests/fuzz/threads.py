"""The portfolio under the thread sanitizer: python -m tests.fuzz.threads [SEEDS]

The real extensions are built with it, and a child interpreter preloads its runtime. It sees the
kernel's memory, not Python's objects. It needs Linux and GCC.
"""

import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import threading
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXTENSIONS = {"_kernel": "satcore", "_annealers": "scheduler"}
COMPILER = os.environ.get("CXX", "g++")
WORKERS = 4


def build(folder, name, sanitizers="thread"):
    import nanobind

    kernel = ROOT / EXTENSIONS[name] / "kernel"
    unit, library = folder / "all.cpp", folder / f"{name}.so"
    sources = [Path(nanobind.source_dir()) / "nb_combined.cpp", *sorted(kernel.glob("*/*.cpp"))]
    # nanobind's own sources leave a macro that would replace our methods of that name.
    unit.write_text("".join(f'#include "{path}"\n#undef check\n' for path in sources))
    headers = Path(nanobind.include_dir())
    includes = [
        kernel,
        ROOT / "satcore" / "kernel",
        headers,
        headers.parent / "ext/robin_map/include",
    ]
    includes += [ROOT / "satcore" / "kernel", sysconfig.get_path("include")]
    flags = [
        "-std=c++20",
        "-O1",
        "-g1",
        f"-fsanitize={sanitizers}",
        "-fno-sanitize-recover=all",
        "-fno-strict-aliasing",
    ]
    flags += ["-shared", "-fPIC", "-fvisibility=hidden", *(f"-I{path}" for path in includes)]
    subprocess.run([COMPILER, *flags, unit, "-o", library], check=True)


def sanitized(folder, job, seeds):
    runtime = subprocess.check_output([COMPILER, "-print-file-name=libtsan.so"], text=True).strip()
    script = f"from tests.fuzz import threads; threads.load({folder!r}); threads.{job}({seeds})"
    environment = os.environ | {"LD_PRELOAD": runtime, "TSAN_OPTIONS": "halt_on_error=1"}
    command = [sys.executable, "-c", script]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


def load(folder, names=EXTENSIONS):
    """In place of the installed extensions, before anything imports those."""
    for name in names:
        library, package = Path(folder, f"{name}.so"), EXTENSIONS[name]
        spec = importlib.util.spec_from_file_location(f"{package}.kernel.{name}", library)
        sys.modules[spec.name] = module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)


def pigeonholes(holes):
    from satcore import Formula

    formula = Formula()
    pigeons = [formula.new_vars(holes) for _ in range(holes + 1)]
    for pigeon in pigeons:
        formula.add_clause(pigeon)
    for hole in zip(*pigeons, strict=True):
        formula.add_at_most(hole, 1)
    return formula


def share_one_solver(_):
    """A race on purpose, to show that the sanitizer is watching."""
    from satcore import Solver, Stop

    kernel = Solver(pigeonholes(12)).kernel
    threading.Thread(target=kernel.solve, args=([], -1, Stop(5))).start()
    kernel.solve([], -1, Stop(5))


def search(seeds):
    """Solves and repairs by several workers, some of them stopped from another thread."""
    import satcore
    from scheduler import api
    from scheduler.files.leagues import read_league
    from tests.random_leagues import random_league, random_mishap

    def stop_after(seconds):
        threading.Timer(seconds, (stop := satcore.Stop()).set).start()
        return stop

    satcore.solve(pigeonholes(12), options={"learning": 0}, workers=WORKERS, stop=stop_after(1))
    for path in sorted((ROOT / "leagues").glob("*.toml")):
        solution = api.solve(read_league(path), workers=WORKERS, time_limit=4, stop=stop_after(3))
        print(f"{path.name}: {solution.status}")
    for seed in range(seeds):
        settings = {"workers": WORKERS, "seed": seed, "time_limit": 5}
        api.solve(random_league(seed), **settings)
        league, games, through = random_mishap(seed)
        api.repair(league, games, played_through=through, **settings)
    print(f"{seeds} random leagues solved and {seeds} repaired, with no race")


def main(seeds):
    if sys.platform != "linux" or not shutil.which(COMPILER):
        print("skipped: the thread sanitizer's run needs Linux and GCC")
        return 0
    with tempfile.TemporaryDirectory() as folder:
        for name in EXTENSIONS:
            build(Path(folder), name)
        control = sanitized(folder, "share_one_solver", seeds)
        if "data race" not in control.stderr:
            print(f"the thread sanitizer missed a deliberate race:\n{control.stderr}")
            return 1
        run = sanitized(folder, "search", seeds)
    print(run.stdout + run.stderr, end="")
    return int(run.returncode != 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 100))
