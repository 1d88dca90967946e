"""Rules as RobinX constraints whose deviations add up to the rule's."""

from collections.abc import Iterable, Iterator, Sequence

from scheduler.competition.values.fields import Stretch
from scheduler.files.robinx.constraints import SIDES
from scheduler.files.robinx.solution import team_ids
from scheduler.league.model import League
from scheduler.rules import (
    Rule,
    availability,
    balance,
    games,
    matches,
    opponents,
    runs,
    sharing,
    totals,
    trips,
)
from scheduler.rules.selection import PlaceRule

Statement = tuple[str, dict[str, object]]
"""A constraint's tag and attributes."""

_MODES = {side: mode for mode, side in SIDES.items()}


class InexpressibleError(Exception):
    """Its message names what RobinX has no words for."""


def slots(rounds: Iterable[int]) -> str:
    return ";".join(str(round - 1) for round in rounds)


class Phrasebook:
    def __init__(self, league: League) -> None:
        self._league, self._ids = league, team_ids(league)
        # RobinX always wants a max, so where there is none this one is out of reach.
        self._plenty = len(league.team_names) * league.calendar.length

    def teams(self, names: Iterable[str] | None = None) -> str:
        return ";".join(self._ids[team] for team in self._league.members(names))

    def limits(self, low: int | None, high: int | None) -> dict[str, object]:
        return {"min": low or 0, "max": max(self._plenty, low or 0) if high is None else high}

    def versus(
        self, teams: Iterable[str] | None, others: Iterable[str] | None, side: str, mode: str
    ) -> dict[str, object]:
        sets = {"teams1": self.teams(teams), "teams2": self.teams(others)}
        return {**sets, "mode1": _MODES[side], "mode2": mode}

    def statements(self, rule: Rule) -> Iterator[Statement]:
        calendar = self._league.calendar
        chosen: Sequence[Stretch] | None = getattr(rule, "rounds", None)
        rounds = calendar.select(chosen)
        when: dict[str, object] = {"slots": slots(rounds)}
        who: dict[str, object] = {"teams": self.teams(getattr(rule, "teams", None))}
        limits = self.limits(getattr(rule, "min", None), getattr(rule, "max", None))
        if isinstance(rule, PlaceRule) and any(rule.places):
            raise InexpressibleError("games selected by weekday, time or venue")
        match rule:
            case totals.Games() if rule.per not in ("team", "pair", "round", "total"):
                raise InexpressibleError(f'per = "{rule.per}"')
            case availability.Home() | availability.Away():
                every = self.limits(len(rounds), len(rounds))
                yield "CA1", who | when | every | {"mode": _MODES[rule.side]}
            case availability.NotHome() | availability.Unavailable():
                mode = "H" if rule.rule == "not-home" else "HA"
                yield "CA1", who | when | self.limits(0, 0) | {"mode": mode}
            case matches.Match():
                for game in rule.matches:
                    yield "GA1", self._meetings([game], rule.hosted) | when | self.limits(1, None)
            case matches.NoMatch():
                yield "GA1", self._meetings(rule.matches, rule.hosted) | when | self.limits(0, 0)
            case matches.MatchCount():
                yield "GA1", self._meetings(rule.matches, rule.hosted) | when | limits
            case matches.TopMatches():
                listed = self._meetings(rule.matches, rule.hosted)
                yield from (("GA1", listed | {"slots": slots([r])} | limits) for r in rounds)
            case runs.MaxRun():
                for side in ("home", "away"):
                    yield from self._windows(rule.teams, None, side, "games", rule.max + 1, limits)
            case runs.Breaks():
                modes = {"mode1": _comparison(rule.min, rule.max), "mode2": _MODES[rule.side]}
                yield "BR1", who | when | modes | {"intp": rule.max}
            case runs.TotalBreaks():
                if rule.side != "any":
                    raise InexpressibleError(f"a total of {rule.side} breaks")
                modes = {"homeMode": "HA", "mode2": _comparison(rule.min, rule.max)}
                yield "BR2", who | when | modes | {"intp": rule.max}
            case runs.FairBreaks():
                if len(rounds) < calendar.length:
                    raise InexpressibleError("a fair share of the breaks in only some rounds")
                modes = {"mode1": "REGULAR", "mode2": _MODES[rule.side]}
                yield "BR3", who | modes | {"intp": rule.max}
            case opponents.AlternateHosts():
                yield "FA3", who
            case opponents.MinGap():
                yield "SE1", who | {"min": max(0, rule.min - 1), "mode1": "SLOTS"}
            case opponents.StrongOpponents():
                strong = self.versus(rule.teams, rule.opponents, "any", "GLOBAL")
                for round in (round for round in rounds if round > 1):
                    yield "CA2", strong | {"slots": slots([round - 1, round])} | self.limits(0, 1)
            case opponents.SameOpponents():
                pairs = (map(calendar.first_round_from, pair) for pair in rule.round_pairs)
                yield "SE2", who | {"slotPairs": ";".join(f"{a - 1},{b - 1}" for a, b in pairs)}
            case sharing.Complementary():
                for side in ("home", "away"):
                    both = self.versus(rule.teams, None, side, "EVERY")
                    yield "CA4", both | when | self.limits(0, 1)
            case sharing.MaxHome():
                yield "CA4", self.versus(rule.teams, None, "home", "EVERY") | when | limits
            case balance.HomeDifference():
                if len(rule.concerns(self._league)) < len(self._ids):  # the validator would abort
                    raise InexpressibleError('"home-difference" for only some of the teams')
                yield "FA2", who | when | {"intp": rule.max, "mode": _MODES[rule.side]}
            case totals.Games() if rule.per == "team" and rule.opponents is None:
                yield "CA1", who | when | limits | {"mode": _MODES[rule.side]}
            case totals.Games():
                mode = "EVERY" if rule.per in ("pair", "round") else "GLOBAL"
                counted = self.versus(rule.teams, rule.opponents, rule.side, mode)
                yield "CA2" if rule.per in ("team", "pair") else "CA4", counted | when | limits
            case totals.Window():
                yield from self._windows(
                    rule.teams, rule.opponents, rule.side, rule.of, rule.length, limits
                )
            case trips.AwayTrips():
                sets = {"teams1": self.teams(rule.teams), "teams2": self.teams(rule.opponents)}
                yield "CA5", sets | when | limits
            case games.IfThen():
                mode = "EQ" if rule.then == "some" else "NEQ"
                cause = self.versus(rule.teams, rule.opponents, rule.side, mode)
                effect = {
                    "teams3": self.teams(rule.then_teams),
                    "teams4": self.teams(rule.then_opponents),
                    "mode3": _MODES[rule.then_side],
                    "slots2": slots(calendar.select(rule.then_rounds)),
                }
                yield "GA2", cause | {"slots1": slots(rounds)} | effect
            case _ if rule.rule in ("travel", "carry-over", "game-costs"):
                raise InexpressibleError(
                    f'"{rule.rule}", except as the one objective: a wish of all teams with no max'
                    " (for carry-over, max = 0)"
                )
            case _:
                raise InexpressibleError(f'"{rule.rule}"')

    def _windows(
        self,
        teams: Iterable[str] | None,
        others: Iterable[str] | None,
        side: str,
        unit: str,
        length: int,
        limits: dict[str, object],
    ) -> Iterator[Statement]:
        """One that is longer than the season counts nothing, and the validator cannot take it."""
        league = self._league
        long_enough = [
            team
            for team in league.members(teams)
            if length <= (league.games_due(team) if unit == "games" else league.calendar.length)
        ]
        if long_enough:
            counted = self.versus(
                long_enough, others, side, "GAMES" if unit == "games" else "SLOTS"
            )
            yield "CA3", counted | limits | {"intp": length}

    def _meetings(self, listed: Sequence[tuple[str, str]], hosted: bool) -> dict[str, object]:
        ways = [*listed] if hosted else [*listed, *((guest, host) for host, guest in listed)]
        if len(set(ways)) < len(ways):
            raise InexpressibleError("a game that is listed twice")
        return {"meetings": "".join(f"{self._ids[a]},{self._ids[b]};" for a, b in ways)}


def _comparison(low: int | None, high: int | None) -> str:
    if high is None or (low and low != high):
        raise InexpressibleError("a min on breaks that differs from their max")
    return "EQ" if low else "LEQ"
