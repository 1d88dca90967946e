"""The long run: python -m tests.fuzz.run [SEEDS]"""

import os
import sys
import tempfile
import traceback
from pathlib import Path

import pytest

from tests.fuzz import agreement, threads
from tests.fuzz.readers import HAND_MADE, NAMES, is_accepted, is_imported


def main():
    seeds, failures = int(sys.argv[1]) if sys.argv[1:] else 2000, 0
    with tempfile.TemporaryDirectory() as folder:
        for name in (*NAMES, *HAND_MADE):
            attempt = is_imported if name in HAND_MADE else is_accepted
            accepted = 0
            for seed in range(seeds):
                try:
                    accepted += attempt(name, seed, Path(folder))
                except Exception:
                    failures += 1
                    print(f"{name}, seed {seed}:\n{traceback.format_exc(limit=-2)}")
            print(f"{name}: {accepted} of {seeds} accepted", flush=True)
    failures += threads.main(seeds // 20)
    failures += agreement.main(seeds // 4)
    os.environ["KERNEL_FUZZ_ITERATIONS"] = str(5 * seeds)
    sanitized = Path(__file__).parents[1] / "test_sanitized.py"
    return pytest.main(["-q", str(sanitized)]) or bool(failures)


if __name__ == "__main__":
    sys.exit(main())
