"""Planning a season around the games of a part-made list.

Each kept game becomes a hard rule, so every search and explanation handles it. A game at a place
that the league does not offer, such as a reserve date, can only be held to its round that way. If
the season then breaks a rule, a repair with the kept games locked mends it.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from scheduler.checker.whole_season import score_in_full
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, in_playing_order
from scheduler.errors import InputError
from scheduler.fixtures.alignment import aligned, require_known_teams
from scheduler.league.model import League
from scheduler.planning.gate import with_bound
from scheduler.planning.results import Explanation, Reason, Repair, Solution, WayOut
from scheduler.rules.kept import KeptGame, KeptOnPitch, agrees
from scheduler.standings.bracket import regular_games


class Keeping:
    """A postponed game, or one with neither a round nor a date, has no place to keep."""

    def __init__(self, league: League, games: Sequence[Game]) -> None:
        games = aligned(league, games)
        require_known_teams(league, games)
        self._league = league
        self._kept = [game for game in games if (game.round or game.date) and not game.is_waiting]
        regular = regular_games(league, self._kept)
        _require_in_season(league, regular)
        self._rules = [_rule(league, game) for game in regular if game.round]
        self._elsewhere = {rule.game for rule in self._rules if not rule.in_place}
        """These leave locked, which is how a list says that an unusual place was agreed."""
        self.league = league.edited(rules=(*league.rules, *self._rules))
        """What is to be solved."""
        self.is_exact = sum(rule.in_place for rule in self._rules) == len(self._kept)
        """Whether `league` holds every kept game whole, so that its proofs hold too."""

    def finished(self, solution: Solution, mend: Callable[[list[Game]], Repair]) -> Solution:
        """From a solution of `league`. `mend` repairs a list of the user's own league."""
        if solution.report:
            games = self._with_kept(solution.games, lock=False)
            report = score_in_full(self._league, games, Past())
            if report.valid:
                found = replace(solution, games=tuple(games), report=report)
                return found if self.is_exact else with_bound(found, self._floor())
        elif solution.explanation is None:
            return replace(solution, bound=self._floor(), near_miss=None)
        elif self.is_exact:
            return replace(solution, explanation=self._explained(solution.explanation))
        return self._mended(mend(self._with_kept(solution.games, lock=True)), solution.seconds)

    def _floor(self) -> int:
        return -sum(rule.rebate for _, rule in self._league.active_rules())

    def _mended(self, repair: Repair, seconds: float) -> Solution:
        games = self._with_kept(repair.games, lock=False) if repair.report else []
        report = score_in_full(self._league, games, Past()) if games else None
        if report and not report.valid:  # a kept game is allowed only as one that was agreed
            games, report = list(repair.games), repair.report
        found = Solution(repair.status, tuple(games), report, found_by=repair.found_by)
        found = replace(found, seconds=seconds + repair.seconds, explanation=repair.explanation)
        return with_bound(found, self._floor())

    def _with_kept(self, planned: Sequence[Game], lock: bool) -> list[Game]:
        """Each kept game takes over from its planned one, with its id, result and remarks."""
        others, kept = list(planned), []
        for game in sorted(self._kept, key=lambda game: not game.round):
            if (same := _counterpart(game, others)) is not None:
                others.remove(same)
            merged = _filled_in(game, same) if same else game
            is_locked = lock or game in self._elsewhere
            kept.append(replace(merged, status="locked") if is_locked else merged)
        return in_playing_order([*kept, *others])

    def _explained(self, why: Explanation) -> Explanation:
        """Kept games are no rules of the user's, and have no numbers."""
        own = len(self._league.rules)

        def reason(old: Reason) -> Reason:
            if old.rule is None or old.rule <= own:
                return old
            return Reason(f"{self._rules[old.rule - own - 1].sentence(self._league)}.")

        reasons, ways = tuple(map(reason, why.reasons)), tuple(self._ways_out(why.ways_out))
        return replace(why, reasons=reasons, ways_out=ways)

    def _ways_out(self, ways: Sequence[WayOut]) -> Iterator[WayOut]:
        own = len(self._league.rules)
        for way in ways:
            if way.league is None:
                yield way
            elif freed := [r for r in way.league.rules if isinstance(r, KeptGame) and r.weight]:
                game = freed[0].game
                text = f"Take {game.title} ({game.when}) out of the games to keep."
                yield WayOut(text, way.enough, unlock=game)
            else:
                yield replace(way, league=way.league.edited(rules=way.league.rules[:own]))


def _rule(league: League, game: Game) -> KeptGame:
    grounds = league.grounds
    places = grounds.places_in(grounds.provider(*game.teams), game.round)
    in_place = any(agrees(game, place) and not place.reserve for place in places)
    has_pitch = in_place and game.pitch and len({place.pitch for place in places}) > 1
    kind = KeptOnPitch if has_pitch else KeptGame
    return kind.model_construct(rule="kept", game=game, in_place=in_place)


def _require_in_season(league: League, games: Sequence[Game]) -> None:
    cure = "Correct it, or take it out of the games to keep."
    for game in games:
        if game.round > league.calendar.length:
            last = league.calendar.length
            raise InputError(f"{game.title} is in round {game.round}, of only {last}. {cure}")
        if league.division_of[game.home] != league.division_of[game.away] and not league.crossovers:
            raise InputError(f"{game.title} is between two divisions. {cure}")
    for ((home, away), round), times in Counter((g.teams, g.round) for g in games).items():
        if round and times > 1:
            raise InputError(f"{home} v {away} is listed twice in round {round}. {cure}")


def _counterpart(kept: Game, planned: Sequence[Game]) -> Game | None:
    meetings = (game for game in planned if set(game.teams) == set(kept.teams))

    def difference(game: Game) -> tuple[bool, ...]:
        return game.round != kept.round, game.date != kept.date, game.teams != kept.teams

    return min(meetings, key=difference, default=None)


def _filled_in(kept: Game, planned: Game) -> Game:
    """Whatever the list left blank is as planned."""
    return replace(
        kept,
        round=kept.round or planned.round,
        date=kept.date or planned.date,
        time=kept.time or planned.time,
        venue=kept.venue or planned.venue,
        pitch=kept.pitch or planned.pitch,
        extras=tuple((dict(planned.extras) | dict(kept.extras)).items()),
    )
