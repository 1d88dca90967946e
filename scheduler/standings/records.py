"""Which games a table counts: each team's performances, and the games that are left."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from scheduler.competition.game import Game, games_per_team, in_playing_order
from scheduler.competition.model import Competition
from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.tables import Division
from scheduler.standings.performance import Performance, performances_in
from scheduler.standings.results.result import Result
from scheduler.standings.scores import result_of


@dataclass
class Records:
    played: dict[str, list[Performance]] = field(default_factory=lambda: defaultdict(list))
    left: list[tuple[str, str]] = field(default_factory=list)
    """The listed games with no result to count yet."""
    unlisted: list[tuple[str, str]] = field(default_factory=list)
    """Games that are due, but not in the list. An opponent that is not known is ""."""

    def add(self, scoring: Scoring, game: Game, result: Result | None) -> None:
        if result is None:
            self.left.append(game.teams)
            return
        for team, played in zip(game.teams, performances_in(scoring, game, result), strict=False):
            self.played[team].append(played)


def games_of(league: Competition, division: Division, games: Sequence[Game]) -> list[Game]:
    """Those in which one of its teams plays a team of the league."""
    known, teams = league.division_of, set(division.teams)
    return [g for g in games if g.home in known and g.away in known and teams & {*g.teams}]


def records_of(league: Competition, division: Division, games: Sequence[Game]) -> Records:
    """`games` are those in which a team of the division plays."""
    scoring, records = Scoring.of(league.season, division), Records()
    fate = scoring.withdrawn_games
    missing = list(_unlisted(league, division, games))
    records.unlisted = [pair for pair in missing if division.withdrawn.keys().isdisjoint(pair)]
    if fate == "forfeit":
        # A repair has cancelled these, but they are to be awarded.
        cancelled = (pair for pair in missing if not division.withdrawn.keys().isdisjoint(pair))
        games = [*games, *(Game(0, *pair, status="postponed") for pair in cancelled)]
    struck_out = _beyond_whole_legs(division, games) if fate == "whole-legs" else set()
    for game in games:
        gone = [team for team in game.teams if _has_left(league, team)]
        result = result_of(league, game)
        if gone and (fate == "void" or id(game) in struck_out):
            continue
        if gone and not game.result and not _is_still_on(league, game, gone):
            if fate != "forfeit" or len(gone) > 1:
                continue
            result = Result(-1 if game.home in gone else 1, manner="walkover")
        records.add(scoring, game, result)
    return records


def _has_left(league: Competition, team: str) -> bool:
    return team in league.division_of[team].withdrawn


def _is_still_on(league: Competition, game: Game, gone: Sequence[str]) -> bool:
    when = game.date if game.date and league.calendar.dated else game.round
    return game.status != "postponed" and all(league.takes_part(team, when) for team in gone)


def _unlisted(
    league: Competition, division: Division, games: Sequence[Game]
) -> Iterator[tuple[str, str]]:
    listed = Counter(frozenset(game.teams) for game in games)
    totals = games_per_team(games)
    matches = Counter(map(frozenset, division.matches or ()))
    legs = [(set(leg.teams), leg) for leg in league.legs[division.name]]
    for pair in combinations(division.teams, 2):
        staying = {team for team in pair if team not in division.withdrawn}
        if division.matches is not None:
            due = matches[frozenset(pair)]
        else:
            due = sum(staying <= teams and leg.is_owed(*pair) for teams, leg in legs)
        for _ in range(due - listed[frozenset(pair)] if staying else 0):
            totals.update(pair)
            yield pair[::-1] if pair[0] in division.withdrawn else pair
    if not (division.withdrawn or division.joined):
        for team in division.teams:
            yield from [(team, "")] * (league.games_due(team) - totals[team])


def _beyond_whole_legs(division: Division, games: Sequence[Game]) -> set[int]:
    """The identities of a withdrawn team's games, after the last time that it met everyone."""
    meetings = defaultdict(list)
    for game in sorted(in_playing_order(games), key=lambda game: (not game.result, game.round)):
        meetings[frozenset(game.teams)].append(game)
    staying = [t for t in division.teams if t not in (*division.withdrawn, *division.joined)]
    struck_out: set[int] = set()
    for gone in division.withdrawn:
        met = (meetings[frozenset((gone, team))] for team in staying)
        whole = min((sum(bool(game.result) for game in pair) for pair in met), default=0)
        for team in division.teams:
            struck_out.update(map(id, meetings[frozenset((gone, team))][whole:]))
    return struck_out
