"""Builds kernel_fuzz.cpp with sanitizers and asserts. KERNEL_FUZZ_ITERATIONS lengthens the run."""

import os
import subprocess
from pathlib import Path

DRIVER = Path(__file__).with_name("kernel_fuzz.cpp")
KERNEL = Path(__file__).parents[2] / "satcore" / "kernel"


def test_kernel_matches_brute_force_under_sanitizers(tmp_path):
    sources = [path for path in sorted(KERNEL.glob("*.cpp")) if "bindings" not in path.name]
    # One translation unit, unoptimised, builds several times faster.
    unit, program = tmp_path / "all.cpp", tmp_path / "kernel_fuzz"
    unit.write_text("".join(f'#include "{path}"\n' for path in [*sources, DRIVER]))
    flags = ["-std=c++20", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    compiler = os.environ.get("CXX", "c++")
    subprocess.run([compiler, *flags, f"-I{KERNEL}", unit, "-o", program], check=True)

    iterations = os.environ.get("KERNEL_FUZZ_ITERATIONS", "150")
    run = subprocess.run([program, iterations], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    reached = {name: int(count) for name, count in map(str.split, run.stdout.splitlines())}
    assert all(reached[name] for name in ("conflicts", "cleanups", "learned_sums", "merges"))
