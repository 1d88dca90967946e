"""Builds the kernels with sanitizers and asserts. KERNEL_FUZZ_ITERATIONS lengthens the runs."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOLVER, ANNEALERS = ROOT / "satcore" / "kernel", ROOT / "scheduler" / "kernel"
MAY_INCLUDE = {
    SOLVER: {
        "common": set(),
        "cdcl": {"common"},
        "pb": {"common", "cdcl"},
        "bindings": {"common", "cdcl", "pb"},
    },
    ANNEALERS: {
        "core": {"common"},
        "itineraries": {"core"},
        "tournament": {"core", "itineraries"},
        "timetable": {"core", "itineraries"},
        "cover": {"core"},
        "bindings": {"core", "cover", "itineraries", "timetable", "tournament"},
    },
}


@pytest.mark.parametrize("kernel", MAY_INCLUDE, ids=["solver", "annealers"])
def test_includes_point_one_way(kernel):
    paths = list(kernel.rglob("*.[ch]pp"))
    assert {path.parent.name for path in paths} == set(MAY_INCLUDE[kernel])
    for path in paths:
        folder = path.parent.name
        included = set(re.findall(r'#include "([^/"]+)', path.read_text(encoding="utf-8")))
        assert included <= {folder} | MAY_INCLUDE[kernel][folder], path


def counters_of(kernel, driver, tmp_path):
    sources = [path for path in sorted(kernel.glob("*/*.cpp")) if path.parent.name != "bindings"]
    # One translation unit, unoptimised, builds several times faster.
    unit, program = tmp_path / "all.cpp", tmp_path / "kernel_fuzz"
    unit.write_text("".join(f'#include "{path}"\n' for path in [*sources, ROOT / driver]))
    flags = ["-std=c++20", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    # These slow the build most, and the address sanitizer stops at a bad pointer once it is used.
    flags.append("-fno-sanitize=null,alignment,vptr,pointer-overflow")
    compiler = os.environ.get("CXX", "c++")
    subprocess.run(
        [compiler, *flags, f"-I{kernel}", f"-I{SOLVER}", unit, "-o", program], check=True
    )

    iterations = os.environ.get("KERNEL_FUZZ_ITERATIONS", "150")
    run = subprocess.run([program, iterations], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return {name: int(count) for name, count in map(str.split, run.stdout.splitlines())}


def test_the_annealers_keep_true_scores_under_sanitizers(tmp_path):
    assert counters_of(ANNEALERS, "tests/local_search/annealer_fuzz.cpp", tmp_path)["compared"]


def test_the_solver_matches_brute_force_under_sanitizers(tmp_path):
    reached = counters_of(SOLVER, "tests/satcore/kernel_fuzz.cpp", tmp_path)
    assert all(reached[name] for name in ("conflicts", "cleanups", "learned_sums", "merges"))
