"""How the season treats each team, whatever the rules say."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule, TeamGame


@dataclass(frozen=True)
class TeamFairness:
    team: str
    home: int
    away: int
    byes: int
    break_rounds: tuple[int, ...]
    longest_home_run: int
    longest_away_run: int
    distance: int | None = None
    """There and back. None unless the league says how far away all of its games are."""
    distance_unit: str = "km"

    @property
    def breaks(self) -> int:
        return len(self.break_rounds)

    @property
    def longest_run(self) -> int:
        return max(self.longest_home_run, self.longest_away_run)


def series_once(schedule: Schedule, team: str) -> list[TeamGame]:
    """The team's games as it lives through them, without the later games of each series."""
    league = schedule.league
    games = league.series_games.get(league.division_of[team].name, 1)
    runs = groupby(schedule.as_lived(team), key=lambda entry: (entry.opponent, entry.at_home))
    return [entry for _, run in runs for entry in list(run)[::games]]


def fairness_of(schedule: Schedule, team: str) -> TeamFairness:
    entries = schedule.as_lived(team)
    runs = [
        list(run)
        for _, run in groupby(series_once(schedule, team), key=lambda entry: entry.at_home)
    ]
    home = sum(entry.at_home for entry in entries)
    return TeamFairness(
        team,
        home=home,
        away=len(entries) - home,
        byes=len(set(schedule.league.rounds_of(team)) - {entry.round for entry in entries}),
        break_rounds=tuple(entry.round for run in runs for entry in run[1:]),
        longest_home_run=max((len(run) for run in runs if run[0].at_home), default=0),
        longest_away_run=max((len(run) for run in runs if not run[0].at_home), default=0),
        distance=_distance(schedule, team),
        distance_unit=schedule.league.season.distance_unit,
    )


def _distance(schedule: Schedule, team: str) -> int | None:
    if not schedule.league.geography:
        return None
    return schedule.league.geography.along([team, *(site for site, _ in schedule.tour(team))])


def notices_about(schedule: Schedule, fairness: Sequence[TeamFairness]) -> Iterator[str]:
    for game in schedule.games:
        if game.is_waiting:
            yield f"{game.title} ({game.when}) is postponed, and needs a new date."
    if late := list(filter(schedule.past.is_outstanding, schedule.games)):
        named = words.listing((f"{game.title} ({game.when})" for game in late), most=3)
        yield f"Outstanding, with no result: {named}. Enter the result, or postpone the game."
    yield from _rounds_adrift(schedule)
    totals = {row.team: row.home + row.away for row in fairness}
    for division in schedule.league.divisions:
        counts = sorted({totals[team] for team in division.teams})
        if len(counts) > 1:
            shares = (
                f"{words.listing(t for t in division.teams if totals[t] == count)}: {count}"
                for count in counts
            )
            yield f"In {division.name} the totals of games are unequal ({'; '.join(shares)})."


def _rounds_adrift(schedule: Schedule) -> Iterator[str]:
    """Allowed, but it may be that the season's dates were edited in order to move the round."""
    calendar = schedule.calendar
    rounds: dict[int, list[Game]] = defaultdict(list)
    if schedule.off_dates:
        for game in schedule.games:
            rounds[game.round].append(game)
    for round, games in sorted(rounds.items()):
        date = games[0].date
        whole = len(games) > 1 and all(
            g.date == date and not schedule.past.is_played(g) for g in games
        )
        is_adrift = date in schedule.off_dates and date not in calendar.catch_up_days
        if round and whole and date and is_adrift:
            yield (
                f"All of round {round} is on {words.day(date)}, which is not a date of the season."
                " If that date is lost, add it to the season's skip, and repair."
            )
