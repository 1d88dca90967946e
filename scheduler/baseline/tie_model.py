"""Booking the ties around the divisions' games, as a CP-SAT model.

It shares with our booking who meets whom, and the places that a tie has. It states for itself the
order of ties, a side's games in a day, rest and the room at a venue. Of the other rules it knows
only what they forbid a game alone, so it may allow more than the checker does.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ortools.sat.python import cp_model

from satcore.kernel import Stop
from scheduler.checker.stages import takes_place
from scheduler.checker.tie_rules import rule_faults
from scheduler.competition import tie_places
from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.dates.past import Past
from scheduler.competition.game import STAGE, Game, teams_in
from scheduler.competition.slots import Place
from scheduler.competition.stages.tables import Swiss
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.rules.rest import Rest
from scheduler.standings.bracket import regular_games
from scheduler.standings.stages.pairing import Key, Pairing
from scheduler.standings.stages.progress import Progress

_MINUTES_A_DAY = 24 * 60


class Moment(NamedTuple):
    day: int
    start: int
    stop: int
    """In minutes of the day, as `start` is."""

    @property
    def minute(self) -> int:
        """Of its start, counted from the first day of all."""
        return self.day * _MINUTES_A_DAY + self.start


class Gap(NamedTuple):
    """The clear days between two games or, within a day, the minutes."""

    days: int = 0
    minutes: int = 0

    def orders(self, first: Moment, second: Moment) -> bool:
        if first.day != second.day:
            return second.day - first.day > self.days
        return second.start - first.stop >= self.minutes

    def parts(self, one: Moment, other: Moment) -> bool:
        return self.orders(one, other) or self.orders(other, one)


def moment_of(league: League, game: Game) -> Moment:
    minutes = tie_places.place_of(league, game).minutes
    return Moment(ordinal(game.day), minutes.start, minutes.stop)


class TieModel:
    """With `is_safe`, a tie keeps to its own dates and suits every team that may reach it.

    Building one raises `OutOfTimeError` once `stop` is set.
    """

    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        past: Past,
        seed: int,
        stop: Stop,
        is_safe: bool = False,
    ) -> None:
        self._league, self._past, self._is_safe = league, past, is_safe
        self._progress, self.cp = Progress(league, games, seed), cp_model.CpModel()
        self._regular = regular_games(league, games)
        self._is_repair = len(self._regular) < len(games)
        self._settled: dict[Key, Game] = {}
        self._options: dict[Key, dict[Game, cp_model.IntVar]] = {}
        self._at: dict[Key | Game, dict[Moment, cp_model.LinearExprT]] = {}
        """For each tie and each game of a division: 1 at the moment that it takes, and else 0."""
        self._of_side: dict[str, list[Key | Game]] = defaultdict(list)
        self._of_stage: dict[str, list[Key | Game]] = defaultdict(list)
        self._on_pitch: dict[object, list[tuple[Place, cp_model.LinearExprT]]] = defaultdict(list)
        self._loads: dict[Key, cp_model.IntVar] = {}
        """By tie: the most games that one of its teams may have had that day, with it."""
        for game in self._regular:
            homes = {own.name for team in game.teams if (own := league.division_of.get(team))}
            self._add_fixed(game, game, homes)
        for pairing in self._progress.pairings:
            if stop.is_set():
                raise OutOfTimeError
            self._add_tie(pairing)
        for pairing in (own for own in self._progress.pairings if own.key in self._options):
            if stop.is_set():
                raise OutOfTimeError
            self._require_order(pairing)
            for side in pairing.teams:
                self._require_free(pairing, side)
        self._require_room()

    def finish(self) -> cp_model.IntVar:
        """The `Moment.minute` of the last tie."""
        starts = [_value(self._at[key], lambda moment: moment.minute) for key in self._options]
        finish = self.cp.new_int_var(0, dt.date.max.toordinal() * _MINUTES_A_DAY, "")
        self.cp.add_max_equality(finish, starts or [0])
        return finish

    def hold_to(self, games: Sequence[Game]) -> None:
        """Each tie is to start as it does in the list."""
        for pairing in Progress(self._league, games).pairings:
            if pairing.listed and pairing.key in self._options:
                minute = moment_of(self._league, pairing.listed).minute
                self.cp.add(_value(self._at[pairing.key], lambda own: own.minute) == minute)

    def games(self, solver: cp_model.CpSolver) -> list[Game]:
        options = (option for own in self._options.values() for option in own.items())
        ties = [game for game, chosen in options if solver.value(chosen)]
        return [*self._regular, *self._settled.values(), *ties]

    def _add_fixed(self, name: Key | Game, game: Game, stages: Iterable[str]) -> None:
        if takes_place(self._league, game):
            self._at[name] = {moment_of(self._league, game): 1}
            self._occupy(tie_places.place_of(self._league, game), game.day, 1)
            self._file(name, game.teams, stages)

    def _file(self, name: Key | Game, sides: Iterable[str], stages: Iterable[str]) -> None:
        for side in sides:
            self._of_side[side].append(name)
        for stage in stages:
            self._of_stage[stage].append(name)

    def _add_tie(self, pairing: Pairing) -> None:
        key, listed, past = pairing.key, pairing.listed, self._past
        game = replace(self._progress.as_played(pairing), division=pairing.stage.label)
        game = game.with_extra(STAGE, pairing.label)
        is_outstanding = listed and past.is_outstanding(listed) and self._is_due(pairing)
        if pairing.walkover or is_outstanding or (listed and past.is_played(listed)):
            self._settled[key] = game
            self._add_fixed(key, game, [pairing.stage.name])
            return
        self._options[key], self._at[key] = {}, defaultdict(int)
        for option, place in self._options_of(pairing, game):
            if option not in self._options[key] and not self._is_forbidden(pairing, option):
                chosen = self._options[key][option] = self.cp.new_bool_var("")
                moment = Moment(ordinal(option.day), place.minutes.start, place.minutes.stop)
                self._at[key][moment] = cp_model.LinearExpr.sum([chosen, self._at[key][moment]])
                self._occupy(place, option.day, chosen)
        self.cp.add_exactly_one(self._options[key].values())
        self._file(key, pairing.teams, [pairing.stage.name])
        self._loads[key] = self.cp.new_int_var(1, len(self._progress.pairings) + 50, "")

    def _is_due(self, pairing: Pairing) -> bool:
        """Whether all that settles its teams is over."""
        past, games = self._past, self._progress.regular_games_of(pairing.follows)
        ties: list[Key | Game] = [feeder for feeder, _ in pairing.after]
        ties += [own for stage in pairing.follows for own in self._of_stage[stage]]
        return self._options.keys().isdisjoint(ties) and all(
            past.is_played(game) or past.is_outstanding(game) for game in games
        )

    def _options_of(self, pairing: Pairing, game: Game) -> Iterator[tuple[Game, Place]]:
        league, stage, tie = self._league, pairing.stage, pairing.tie
        if game.status == "locked":
            yield game, tie_places.place_of(league, game)
            return
        window = league.windows.of[stage.name][pairing.turn]
        others = () if self._is_safe else window.spare + window.reserve * self._is_repair
        off = moment_of(league, game)[:2] if game.is_waiting else (0, 0)
        if league.season.rounds_per_day == 1 or game.time is None:
            off = off[0], _MINUTES_A_DAY
        can_turn = tie.is_drawn and len(tie.turns) == 1 and not self._is_safe
        for home, away in (game.teams, game.teams[::-1])[: 1 + can_turn]:
            hosts = self._progress.reach(league.grounds.provider(home, away))
            nights = [tie_places.nights_of(league, stage, tie, host) for host in hosts]
            anyones = [night for own in nights for night in own] if all(nights) else []
            for day in (*tie_places.on_nights(window.own, anyones), *others):
                date = day if isinstance(day, dt.date) else None
                round = day if isinstance(day, int) else window.round
                for place in tie_places.places_for(league, stage, tie, hosts, date):
                    is_held = place.reserve and place.venue in league.grounds.booked
                    has_gone = self._past.has_gone(league.calendar.sitting(round, date), place.time)
                    is_later = (ordinal(day), place.minutes.start) > off
                    if is_later and not has_gone and (self._is_repair or not is_held):
                        option = Game(round, home, away, *place[:4], stage.label)
                        yield replace(option, extras=game.extras), place

    def _is_forbidden(self, pairing: Pairing, game: Game) -> bool:
        league, tried = self._league, [game]
        if self._is_safe:
            homes, aways = (self._progress.reach(side) - {*game.teams} for side in game.teams)
            tried += [replace(game, home=team) for team in homes]
            tried += [replace(game, away=team) for team in aways]
        is_hosted = not tie_places.own_venues(league, pairing.stage, pairing.tie)
        return any(
            (rule := league.rules[number - 1]).only_forbids
            and rule.weight is None
            and not rule.allow
            for own in tried
            for number, _ in rule_faults(league, (), [own], [own] * is_hosted, self._past)
        )

    def _occupy(self, place: Place, day: When, chosen: cp_model.LinearExprT) -> None:
        for part in self._league.permits.parts(place.venue, place.pitch) if place.venue else ():
            self._on_pitch[place.venue, part, day].append((place, chosen))

    def _require_room(self) -> None:
        for uses in self._on_pitch.values():
            for minute in {place.minutes.start for place, _ in uses}:
                there = [chosen for place, chosen in uses if minute in place.minutes]
                free = [chosen for chosen in there if not isinstance(chosen, int)]
                self.cp.add(sum(free) <= int(len(free) == len(there)))

    def _require(
        self, key: Key, other: Key | Game, allows: Callable[[Moment, Moment], bool]
    ) -> None:
        """`allows` takes the moment of the other game, and then that of the tie."""
        for moment, chosen in self._at[key].items():
            against = [own for at, own in self._at[other].items() if not allows(at, moment)]
            if against:
                self.cp.add(cp_model.LinearExpr.sum([chosen, *against]) <= 1)

    def _rest(self, teams: frozenset[str]) -> Gap:
        """What all of them are due or, for a safe booking, any of them."""
        view, gaps = self._league.with_placeholders, [Gap()]
        for _, rule in self._league.active_rules():
            if isinstance(rule, Rest) and rule.weight is None and not (rule.max or rule.allow):
                due = teams.intersection(rule.concerns(view))
                if due == teams or (due and self._is_safe):
                    gaps.append(Gap(rule.days, rule.minutes))
        return Gap(*map(max, zip(*gaps, strict=True)))

    def _require_order(self, pairing: Pairing) -> None:
        key, playoffs = pairing.key, pairing.stage.playoffs
        pause = Gap(0, playoffs.rest if playoffs else 0)
        is_once_a_day = self._league.season.rounds_per_day == 1 and not playoffs
        feeders = [(feeder, side) for feeder, side in pairing.after if feeder in self._at]
        settling = [own for stage in pairing.follows for own in self._of_stage[stage]]
        for earlier in (*(feeder for feeder, _ in feeders), *settling):
            self._require(key, earlier, (Gap(0, _MINUTES_A_DAY) if is_once_a_day else pause).orders)
        for feeder, side in feeders:
            self._require(key, feeder, self._rest(self._progress.reach(side)).orders)
            if feeder in self._loads and side not in self._league.division_of:
                apart = self.cp.new_bool_var("")
                days = (_value(self._at[own], lambda moment: moment.day) for own in (key, feeder))
                self.cp.add(next(days) > next(days)).only_enforce_if(apart)
                self.cp.add(self._loads[key] > self._loads[feeder]).only_enforce_if(~apart)
        for side in (own for own in pairing.teams if own not in self._league.division_of):
            self._require_rested(key, side, settling)

    def _require_rested(self, key: Key, side: str, settling: Sequence[Key | Game]) -> None:
        """After the games that settle a finisher, some team that it may be has had its rest."""
        reach = self._progress.reach(side)
        rest = self._rest(reach)
        for earlier in settling if self._is_safe else ():
            self._require(key, earlier, rest.orders)
        games = [own for own in settling if isinstance(own, Game)]
        for moment, chosen in self._at[key].items():
            near = (g for g in games if not all(rest.orders(at, moment) for at in self._at[g]))
            if reach <= teams_in(near):
                self.cp.add(chosen == 0)

    def _require_free(self, pairing: Pairing, side: str) -> None:
        league, key = self._league, pairing.key
        others = [own for own in self._of_side[side] if own != key]
        for other in others:
            self._require(key, other, self._rest(frozenset([side])).parts)
        source, most = league.stages.sources.get(side), league.season.rounds_per_day
        teams = self._progress.reach(side) if source and source.place and most > 1 else [side]
        for team in self._progress.reach(side) - {side} if self._is_safe else ():
            for other in (own for own in self._of_side[team] if isinstance(own, Game)):
                self._require(key, other, self._rest(frozenset([team])).parts)
        if pairing.stage.playoffs:  # they may all be played on one day
            return
        self.cp.add(self._loads[key] <= most)
        swiss = self._one_tie_a_swiss_round(source.stage) if source and source.place else []
        fixed = [[own for own in self._of_side[t] if own not in self._options] for t in teams]
        for day in {moment.day for moment in self._at[key]}:
            before = max(sum(at.day == day for g in own for at in self._at[g]) for own in fixed)
            is_then = self._games_on(day, [key])
            self.cp.add(self._loads[key] >= (1 + before) * is_then)
            self.cp.add(self._loads[key] > self._games_on(day, swiss) - len(swiss) * (1 - is_then))
            self.cp.add(self._games_on(day, others) <= most - 1 + len(others) * (1 - is_then))

    def _one_tie_a_swiss_round(self, stage: str) -> list[Key]:
        """Any of its finishers may have played all of these."""
        by_turn = {
            own.turn: own.key
            for own in self._progress.pairings
            if own.stage.name == stage and isinstance(own.stage.entry, Swiss)
            if own.key in self._options
        }
        return list(by_turn.values())

    def _games_on(self, day: int, games: Iterable[Key | Game]) -> cp_model.LinearExpr:
        chosen = (own for game in games for at, own in self._at[game].items() if at.day == day)
        return cp_model.LinearExpr.sum(list(chosen))


def _value(
    chosen_at: dict[Moment, cp_model.LinearExprT], of: Callable[[Moment], int]
) -> cp_model.LinearExprT:
    return sum(of(moment) * chosen for moment, chosen in chosen_at.items())
