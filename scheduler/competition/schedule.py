"""A fixture list arranged by team, as rules read it."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from scheduler.competition.dates.calendar import Period, Sitting
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Cell
from scheduler.competition.game import Game, games_per_team
from scheduler.competition.model import Competition
from scheduler.competition.tables import Venue
from scheduler.competition.values.fields import Stretch


class TeamGame(NamedTuple):
    """A game, seen by one of its teams."""

    game: Game
    opponent: str
    at_home: bool
    sitting: Sitting
    played: bool

    @property
    def round(self) -> int:
        return self.game.round

    def is_on(self, side: str) -> bool:
        return side == "any" or self.at_home == (side == "home")


class Use(NamedTuple):
    """A game's claim on a day. Times, venues and pitches count only where the league has them."""

    game: Game
    provider: str
    venue: Venue | None
    pitch: str
    day: Sitting
    time: dt.time | None
    minutes: range | None
    """None for a game that has yet to be given one of its start times."""

    @property
    def venue_name(self) -> str:
        return self.venue.name if self.venue else ""

    def overlaps(self, other: "Use", margin: int = 0) -> bool:
        mine, theirs = self.minutes, other.minutes
        if self.day != other.day or not mine or not theirs:
            return False
        return mine.start < theirs.stop + margin and theirs.start < mine.stop + margin


def _by_round(game: Game) -> tuple[object, ...]:
    return game.round, game.teams


def _by_date(game: Game) -> tuple[object, ...]:
    return game.date or dt.date.max, game.round, game.teams


class Schedule:
    """Expects every game to be between two teams of the league.

    `waiting` are further games, which are still to be played but have no place in the list.
    """

    def __init__(
        self, league: Competition, games: Sequence[Game], past: Past, waiting: Sequence[Game] = ()
    ) -> None:
        self.league, self.games, self.past = league, games, past
        self.waiting = games_per_team(waiting)
        self.calendar = calendar = league.calendar
        self.sequence: dict[str, list[TeamGame]] = {team: [] for team in league.team_names}
        self.meetings: dict[tuple[str, str], list[TeamGame]] = defaultdict(list)
        self._at: dict[tuple[str, Sitting], list[TeamGame]] = defaultdict(list)
        for game in sorted(games, key=_by_date if league.season.calendar else _by_round):
            sitting, played = calendar.sitting(game.round, game.date), past.is_played(game)
            for team in game.teams:
                entry = TeamGame(game, game.opponent_of(team), team == game.home, sitting, played)
                self.sequence[team].append(entry)
                self.meetings[team, entry.opponent].append(entry)
                self._at[team, sitting].append(entry)
        self._uses: dict[int, Use] = {}
        self.off_dates = sorted({s.date for _, s in self._at if s.round is None and s.date})
        self.catch_up_dates = sorted({*self.off_dates, *calendar.catch_up_days})
        self._played = {(t, e.round) for t, own in self.sequence.items() for e in own if e.played}
        catch_up = any(not past.is_over(Sitting(None, date)) for date in calendar.catch_up_days)
        self._pending = {
            (team, entry.round)
            for team, own in self.sequence.items()
            for entry in own
            if not entry.played and (catch_up or not past.is_over(entry.sitting))
        }
        self._pending.update((t, game.round) for game in waiting if catch_up for t in game.teams)
        # What each team's own wishes cost, in all and for certain. The checker fills these in.
        self.spent: Counter[str] = Counter()
        self.spent_for_certain: Counter[str] = Counter()

    def use_of(self, game: Game) -> Use:
        # By identity, since hashing a game takes about as long as working its use out.
        if (use := self._uses.get(id(game))) is None:
            use = self._uses[id(game)] = self._new_use(game)
        return use

    def _new_use(self, game: Game) -> Use:
        grounds = self.league.grounds
        provider = grounds.provider(game.home, game.away)
        own = grounds.own_venues(provider)
        venue = (grounds.venues.get(game.venue) if game.venue else own[0]) if own else None
        if not own and not self.past.is_played(game):
            venue = grounds.borrowed(game)
        pitch = game.pitch if venue and venue.all_pitches != ("",) else ""
        time, minutes = grounds.timing(game, venue)
        day = grounds.day_of(self.calendar.sitting(game.round, game.date))
        return Use(game, provider, venue, pitch, day, time, minutes)

    def site_of(self, team: str, game: Game) -> str:
        """Where the team goes for the game."""
        use = self.use_of(game)
        return self.league.geography.site(team, use.provider, use.venue_name)

    def tour(self, team: str) -> list[tuple[str, TeamGame]]:
        """Each site that the team goes to from home, with the game that takes it there or back."""
        entries, stops = self.sequence[team], []
        for entry, following in zip_longest(entries, entries[1:]):
            stops.append((self.site_of(team, entry.game), entry))
            if not (following and self.league.geography.continues(entry.round, following.round)):
                stops.append((team, entry))
        return stops

    def periods(self, rounds: Iterable[Stretch] | None) -> list[Period]:
        return self.calendar.periods(rounds, self.off_dates)

    def sittings(self, rounds: Iterable[Stretch] | None) -> set[Sitting]:
        return {sitting for period in self.periods(rounds) for sitting in period.sittings}

    def during(self, team: str, period: Period) -> list[TeamGame]:
        return [entry for s in period.sittings for entry in self._at.get((team, s), ())]

    def is_open(self, team: str, period: Period) -> bool:
        """Whether the played games leave room for another game of the team then."""
        return any(
            not self.past.is_over(sitting)
            and (not self.past.has_gone(sitting) or (team, sitting) in self._at)
            and (team, sitting.round) not in self._played
            and not any(entry.played for entry in self._at.get((team, sitting), ()))
            for sitting in period.sittings
        )

    def round_is_open(self, team: str, round: int) -> bool:
        if (team, round) in self._played:
            return False
        last = Sitting(round, (self.calendar.days(round) or [None])[-1])
        return (team, round) in self._pending or not self.past.is_over(last)

    def in_order(self, team: str) -> list[TeamGame]:
        """Its games as runs and breaks see them: by round or, if the league says so, by date."""
        return self.as_lived(team) if self.calendar.goes_by_dates else self.sequence[team]

    def as_lived(self, team: str) -> list[TeamGame]:
        return sorted(self.sequence[team], key=lambda entry: entry.sitting.date or dt.date.min)

    def rank(self, entry: TeamGame) -> int:
        """The round that gaps are counted from."""
        return self.calendar.rank(entry.sitting) if self.calendar.goes_by_dates else entry.round

    def is_past(self, team: str, run: Sequence[TeamGame]) -> bool:
        """As `is_settled`, for games that follow each other in `in_order`."""
        if not self.calendar.goes_by_dates or not (end := run[-1].sitting.date):
            return self.is_settled(team, run)
        eve = Sitting(None, end - dt.timedelta(1))
        return all(entry.played for entry in run) and self.past.has_gone(eve)

    def between(self, run: Sequence[TeamGame]) -> str:
        if self.calendar.goes_by_dates:
            return f"from {run[0].game.when} to {run[-1].game.when}"
        return self.calendar.between(run[0].round, run[-1].round)

    def at_both(self, first: TeamGame, second: TeamGame) -> str:
        if self.calendar.goes_by_dates:
            return f"on {first.game.when} and {second.game.when}"
        return self.calendar.at_both(first.round, second.round)

    def is_settled(self, team: str, run: Sequence[TeamGame]) -> bool:
        """Whether these games are played, and no other can come between them."""
        return all(entry.played for entry in run) and not any(
            self.round_is_open(team, round) for round in range(run[0].round, run[-1].round)
        )

    def match_cell(self, first: str, second: str, period: Period, side: str = "any") -> Cell:
        """The games of `first`, on that side, against `second` then."""
        hits = [e for e in self.during(first, period) if e.opponent == second and e.is_on(side)]
        is_open = not self._played and self.past.through is None
        is_open = is_open or self._may_meet(first, second, period, side)
        return Cell(len(hits), sum(entry.played for entry in hits), is_open)

    def _may_meet(self, first: str, second: str, period: Period, side: str) -> bool:
        if not (self.is_open(first, period) and self.is_open(second, period)):
            return False
        played = [entry for entry in self.meetings[first, second] if entry.played]
        division = self.league.division_of[first]
        if not played or second not in division.teams or division.matches is not None:
            return True
        legs = self.league.legs[division.name]
        most = sum(leg.may_meet(first, second) for leg in legs) if division.meetings else len(legs)
        hosted = self.league.most_hosted(division, most)
        if side != "any" and sum(entry.is_on(side) for entry in played) >= hosted:
            return False
        round = next(iter(period.sittings)).round
        if not division.has_legs or round is None:
            return len(played) < most
        return not any(
            round in leg.rounds and e.round in leg.rounds for leg in legs for e in played
        )
