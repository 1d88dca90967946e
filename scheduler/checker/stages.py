"""Whether the ties have the right teams, in the right order, in places that are free."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from scheduler import words
from scheduler.checker.tie_bookings import TieTerms, fits, why_none_fits
from scheduler.checker.tie_rules import rule_faults
from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import STAGE, Game
from scheduler.competition.tie_places import place_of
from scheduler.league.model import League
from scheduler.rules.rest import Rest
from scheduler.standings.bracket import regular_games
from scheduler.standings.scores import result_of
from scheduler.standings.stages.pairing import Pairing
from scheduler.standings.stages.progress import Progress

Fault = tuple[int | None, Finding]
"""With the number of its rule, if it has one."""


def takes_place(league: League, game: Game) -> bool:
    """False for a game that is postponed, and for a walkover."""
    result = result_of(league, game)
    return not game.is_waiting and not (result and result.manner == "walkover")


class StageCheck:
    def __init__(self, league: League, games: Sequence[Game], past: Past) -> None:
        self._league, self._past, self._progress = league, past, Progress(league, games)
        self._regular = [g for g in regular_games(league, games) if takes_place(league, g)]
        self._ties = {
            own.key: replace(own.listed, division=own.stage.label).with_extra(STAGE, own.label)
            for own in self._progress.pairings
            if own.listed and takes_place(league, own.listed)
        }
        self._on: dict[When, list[Game]] = defaultdict(list)
        self._of_stage: dict[str, list[Game]] = defaultdict(list)
        for game in (*self._regular, *self._ties.values()):
            self._on[game.day].append(game)
        for game in self._regular:
            for name in {own.name for t in game.teams if (own := league.division_of.get(t))}:
                self._of_stage[name].append(game)
        for (name, _), game in self._ties.items():
            self._of_stage[name].append(game)
        self._place = cache(partial(place_of, league))
        self._rests = [
            (number, rule, set(rule.concerns(league)))
            for number, rule in enumerate(league.rules, 1)
            if isinstance(rule, Rest) and rule.enabled and not rule.max
        ]

    def notices(self) -> Iterator[str]:
        yield from self._progress.notices
        for own in self._progress.pairings:
            fresh = {*own.teams} - {*own.listed.teams} if own.listed else set()
            if not fresh.isdisjoint(self._league.division_of):
                yield f"The {own.title} is now {own.home} v {own.away}; a repair fills that in."

    def faults(self) -> Iterator[Fault]:
        league, hosted = self._league, []
        for extra in self._progress.surplus:
            yield _fault(extra, f"is no game that {extra.division} needs", bool(extra.result))
        for pairing in self._progress.pairings:
            if pairing.listed is None:
                yield None, Finding(1, 0, f"The {pairing.title} is missing from the list")
                continue
            yield from self._team_faults(pairing, pairing.listed)
            if (game := self._ties.get(pairing.key)) is None:
                continue
            terms = TieTerms(league, pairing, game)
            hosted += [] if terms.venues else [game]
            if not self._past.is_played(game):
                for what in (*self._misplaced(pairing, game, terms), *self._crowded(pairing, game)):
                    yield _fault(game, what)
                yield from self._order_faults(pairing, game)
        yield from rule_faults(league, self._regular, [*self._ties.values()], hosted, self._past)

    def _team_faults(self, pairing: Pairing, game: Game) -> Iterator[Fault]:
        stages, due = self._league.stages, pairing.teams
        is_played = bool(game.result)
        named = {name for name in game.teams if name not in stages.sources}
        is_fixed = self._past.is_played(game) or game.status == "locked"
        is_reversed = game.teams == due[::-1] and not is_fixed
        if is_reversed or game.home == game.away or not named <= {*due}:
            what = f"is the {pairing.title}, which should be {due[0]} v {due[1]}"
            yield _fault(game, what, is_played)
        elif pairing.walkover and named == {*due}:
            yield _fault(game, "has a team that has withdrawn; a repair makes it a walkover")
        elif pairing.tie.round == 0 and stages.are_apart(pairing.stage, *game.teams):
            yield _fault(game, "joins teams that the first round keeps apart", is_played)

    def _misplaced(self, pairing: Pairing, game: Game, terms: TieTerms) -> Iterator[str]:
        league, grounds, is_agreed = self._league, self._league.grounds, self._past.is_agreed(game)
        window = league.windows.of[pairing.stage.name][pairing.turn]
        if not game.day or not (game.day in window.days or is_agreed):
            yield f"is not on a date of the {pairing.title}"
            return
        if not is_agreed:
            yield from terms.wrong_night()
        hosts = self._progress.reach(grounds.provider(*game.teams)) & league.division_of.keys()
        offered = terms.open_places(hosts) if hosts else None
        places = [place for place in offered or () if fits(game, place)]
        # A slot that names no pitch fits any game, but is not where one on a named pitch is played.
        places = [place for place in places if game.pitch and place.pitch] or places
        if offered is not None and not places and (not is_agreed or game.venue in grounds.booked):
            yield why_none_fits(game, offered)
            return
        if not (places and places[0].venue):
            places = [self._place(game)]
        others = (other for other in self._on[game.day] if other is not game)
        taken = [place for other in others if (place := self._place(other)).venue]
        if all(any(grounds.clash(place, other) for other in taken) for place in places):
            yield f"is at {game.where or places[0].where}, which is taken"

    def _crowded(self, pairing: Pairing, game: Game) -> Iterator[str]:
        most = self._league.season.rounds_per_day
        for team in game.teams:
            others = [g for g in self._on[game.day] if team in g.teams and g is not game]
            if pairing.stage.playoffs:  # they may all be played on one day
                others = [other for other in others if other.division != game.division]
            if len(others) >= most:
                yield f"is on a day when {team} also has {words.listing(g.title for g in others)}"
            elif game.time and any(
                other.time and self._place(other).overlaps(self._place(game).minutes)
                for other in others
            ):
                yield f"is at a time when {team} is playing"

    def _order_faults(self, pairing: Pairing, game: Game) -> Iterator[Fault]:
        feeders = [(self._ties[key], side) for key, side in pairing.after if key in self._ties]
        settling = [g for name in sorted(pairing.follows) for g in self._of_stage[name]]
        pause = pairing.stage.playoffs.rest if pairing.stage.playoffs else 0
        for earlier in (*(feeder for feeder, _ in feeders), *settling):
            if self._is_within(earlier, game, 0, pause):
                yield _fault(game, f"comes too soon after {earlier.title} ({earlier.when})")
                return
        # A rule sees named teams. For the others, it is broken if it would be whoever they are.
        for side in (name for name in game.teams if name in self._league.stages.sources):
            own = [feeder for feeder, name in feeders if name == side and side not in feeder.teams]
            reach = self._progress.reach(side)
            for number, rule, teams in self._rests:
                near = partial(self._is_within, later=game, days=rule.days, minutes=rule.minutes)
                tired = {t for earlier in filter(near, settling) for t in earlier.teams}
                is_seated = not self._league.stages.sources[side].place
                if reach <= teams and (
                    reach <= tired or (is_seated and own and all(map(near, own)))
                ):
                    message = f"Rule {number}: {side} would have too little rest ({game.when})"
                    yield number, Finding(1, 0, message, game.teams, game.date)

    def _is_within(self, earlier: Game, later: Game, days: int, minutes: int) -> bool:
        """Whether `later` leaves fewer clear days after it or, on the same day, fewer minutes."""
        if gap := ordinal(later.day) - ordinal(earlier.day):
            return gap <= days
        if not (earlier.time and later.time):
            return True
        return self._place(earlier).minutes.stop + minutes > self._place(later).minutes.start


def _fault(game: Game, what: str, past: bool = False) -> Fault:
    return None, Finding(1, int(past), f"{game.title} ({game.when}) {what}", game.teams, game.date)
