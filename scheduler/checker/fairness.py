"""How the season treats each team, whatever the rules say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from scheduler import words
from scheduler.checker.diary import Diary


@dataclass(frozen=True)
class TeamFairness:
    team: str
    home: int
    away: int
    byes: int
    break_rounds: tuple[int, ...]
    longest_home_run: int
    longest_away_run: int

    @property
    def breaks(self) -> int:
        return len(self.break_rounds)


def fairness_of(diary: Diary, team: str) -> TeamFairness:
    entries = diary.sequence[team]
    runs = [list(run) for _, run in groupby(entries, key=lambda entry: entry.at_home)]
    home = sum(entry.at_home for entry in entries)
    return TeamFairness(
        team,
        home=home,
        away=len(entries) - home,
        byes=len(set(diary.league.rounds_of(team)) - {entry.round for entry in entries}),
        break_rounds=tuple(entry.round for run in runs for entry in run[1:]),
        longest_home_run=max((len(run) for run in runs if run[0].at_home), default=0),
        longest_away_run=max((len(run) for run in runs if not run[0].at_home), default=0),
    )


def notices_about(diary: Diary, fairness: Sequence[TeamFairness]) -> Iterator[str]:
    for game in diary.games:
        if game.status == "postponed" and not game.result:
            yield f"{game.title} ({game.when}) is postponed, and needs a new date."
    totals = {row.team: row.home + row.away for row in fairness}
    for division in diary.league.divisions:
        counts = sorted({totals[team] for team in division.teams})
        if len(counts) > 1:
            shares = (
                f"{words.listing(t for t in division.teams if totals[t] == count)}: {count}"
                for count in counts
            )
            yield f"In {division.name} the totals of games are unequal ({'; '.join(shares)})."
