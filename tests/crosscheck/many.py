"""Runs the random trials on many seeds: python -m tests.crosscheck.many 2000"""

import argparse
import sys
import traceback
from collections import Counter

from tests.crosscheck import combined
from tests.crosscheck.seasons import season_survives_ten_events
from tests.crosscheck.ties import booking_agrees_with_cp_sat
from tests.crosscheck.trials import TRIALS


def main() -> int:
    others = (season_survives_ten_events, booking_agrees_with_cp_sat)
    trials = {trial.__name__: trial for trial in (*TRIALS, *combined.TRIALS, *others)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many seeds each trial gets")
    parser.add_argument("--start", type=int, default=0, help="the first seed")
    parser.add_argument("--only", choices=trials, action="append", help="run just this trial")
    args, failures = parser.parse_args(), 0
    for name in args.only or trials:
        outcomes = Counter()
        for seed in range(args.start, args.start + args.count):
            try:
                outcomes[trials[name](seed)] += 1
            except Exception as error:
                outcomes["FAILED"] += 1
                where = traceback.extract_tb(error.__traceback__)[-1]
                print(f"{name}({seed}) in {where.name}: {error!r:.400}", flush=True)
        print(f"{name}: {', '.join(f'{n} {what}' for what, n in outcomes.items())}", flush=True)
        failures += outcomes["FAILED"]
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
