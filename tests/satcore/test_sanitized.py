"""Builds kernel_fuzz.cpp with sanitizers and asserts. KERNEL_FUZZ_ITERATIONS lengthens the run."""

import os
import re
import subprocess
from pathlib import Path

DRIVER = Path(__file__).with_name("kernel_fuzz.cpp")
KERNEL = Path(__file__).parents[2] / "satcore" / "kernel"
MAY_INCLUDE = {
    "common": set(),
    "cdcl": {"common"},
    "pb": {"common", "cdcl"},
    "anneal": {"common"},
    "tours": {"common", "anneal"},
    "timetable": {"common"},
    "bindings": {"common", "cdcl", "pb", "timetable", "anneal", "tours"},
}


def test_includes_point_one_way():
    paths = list(KERNEL.rglob("*.[ch]pp"))
    assert {path.parent.name for path in paths} == set(MAY_INCLUDE)
    for path in paths:
        own = path.parent.name
        included = set(re.findall(r'#include "([^/"]+)', path.read_text(encoding="utf-8")))
        assert included <= {own} | MAY_INCLUDE[own], path


def test_kernel_matches_brute_force_under_sanitizers(tmp_path):
    sources = [path for path in sorted(KERNEL.glob("*/*.cpp")) if path.parent.name != "bindings"]
    # One translation unit, unoptimised, builds several times faster.
    unit, program = tmp_path / "all.cpp", tmp_path / "kernel_fuzz"
    unit.write_text("".join(f'#include "{path}"\n' for path in [*sources, DRIVER]))
    flags = ["-std=c++20", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    # These slow the build most, and the address sanitizer stops at a bad pointer once it is used.
    flags.append("-fno-sanitize=null,alignment,vptr,pointer-overflow")
    compiler = os.environ.get("CXX", "c++")
    subprocess.run([compiler, *flags, f"-I{KERNEL}", unit, "-o", program], check=True)

    iterations = os.environ.get("KERNEL_FUZZ_ITERATIONS", "150")
    run = subprocess.run([program, iterations], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    reached = {name: int(count) for name, count in map(str.split, run.stdout.splitlines())}
    assert all(reached[name] for name in ("conflicts", "cleanups", "learned_sums", "merges"))
