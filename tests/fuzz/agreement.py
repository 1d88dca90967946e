"""The local search against the checker, under sanitizers: python -m tests.fuzz.agreement [SEEDS]

The annealers are built with the address and undefined-behaviour sanitizers, and a child interpreter
runs the agreement trial on them. It needs Linux and GCC.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.fuzz.threads import COMPILER, ROOT, build, load

EXTENSION = "_annealers"


def run_trials(folder, seeds):
    load(folder, [EXTENSION])
    from scheduler import kernel
    from tests.crosscheck.combined import AGREEMENTS

    assert sys.modules[f"{kernel.__name__}.{EXTENSION}"].__file__.startswith(folder)
    outcomes = Counter(trial(seed) for trial in AGREEMENTS for seed in range(seeds))
    print(f"under the sanitizers, the local search agrees with the checker: {dict(outcomes)}")


def main(seeds):
    if sys.platform != "linux" or not shutil.which(COMPILER):
        print("skipped: the address sanitizer's run needs Linux and GCC")
        return 0
    # The C++ runtime is preloaded too, or the sanitizer cannot follow exceptions.
    runtimes = [
        subprocess.check_output([COMPILER, f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so")
    ]
    environment = os.environ | {"LD_PRELOAD": " ".join(runtimes), "ASAN_OPTIONS": "detect_leaks=0"}
    with tempfile.TemporaryDirectory() as folder:
        build(Path(folder), EXTENSION, "address,undefined")
        script = f"from tests.fuzz import agreement; agreement.run_trials({folder!r}, {seeds})"
        run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=environment)
    return int(run.returncode != 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 500))
