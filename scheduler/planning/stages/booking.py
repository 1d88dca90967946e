"""Giving each tie a date and a place. A listed one stays if it can.

Ties are booked one at a time, the longest chain of later games first, each in its best place. A
tie that finds none goes earlier in the next attempt. Where several rounds share a day, further
attempts vary the order, and the one that ends earliest is kept.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple

from satcore.kernel import Stop
from scheduler.checker.stages import day_of, takes_place
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.stages.windows import ordinal
from scheduler.league.model import League
from scheduler.planning.stages.choices import Choice, Choices, Price
from scheduler.planning.stages.diary import Diary, Objection, Rules
from scheduler.rules.rest import Rest
from scheduler.standings.stages.pairing import Key, Pairing
from scheduler.standings.stages.progress import Progress

_MOST_ATTEMPTS, _PATIENCE = 40, 8
_GAMES_IN_ALL_ATTEMPTS = 1500
"""A large cup gets fewer attempts, as its rounds seldom compete for places."""
_NO_LIMIT = 1000


class StuckError(Exception):
    """A tie was left with no place."""

    def __init__(self, pairing: Pairing, why: str, rules: Sequence[int]) -> None:
        self.pairing, self.why, self.rules = pairing, why, rules
        """The rules are all that had turned a tie away by then."""


class Booking(NamedTuple):
    ties: list[Game]
    displaced: dict[Game, Game]
    """The divisions' games that must make way, each with the tie that it is for."""
    rank: tuple[int, ...]


class Booker:
    def __init__(
        self,
        league: League,
        regular: Sequence[Game],
        listed: Sequence[Game],
        past: Past,
        seed: int = 0,
        reserves: bool = True,
    ) -> None:
        self.league, self.past, self._seed = league, past, seed
        self.progress = Progress(league, [*regular, *listed], seed)
        known = league.division_of.keys()
        self.regular = [g for g in regular if takes_place(league, g) and known >= {*g.teams}]
        self.rules, self.choices = (
            Rules(league, past),
            Choices(league, self.progress, past, reserves),
        )
        self._chains: dict[str, int] = defaultdict(int)
        for stage in reversed(league.stages.later):
            self._chains[stage.name] += stage.turns
            for name in stage.follows:
                self._chains[name] = max(self._chains[name], self._chains[stage.name])

    def book(self, stop: Stop, displacing: bool = False, first: bool = False) -> Booking:
        """Raises `StuckError`. With `displacing`, a division's unplayed games may make way.

        With `first`, or after `stop`, the first attempt that places every tie will do.
        """
        pairings, random = self.progress.pairings, Random(self._seed)
        attempts = max(3, min(_MOST_ATTEMPTS, _GAMES_IN_ALL_ATTEMPTS // max(1, len(pairings))))
        best, first_failure, urgency, last_gain = None, None, Counter[Key](), 0
        for attempt in range(attempts):
            noise = {own.key: random.random() * bool(attempt) for own in pairings}
            order = sorted(pairings, key=lambda p: (*self._rank(p, urgency), noise[p.key]))
            try:
                booking = _Attempt(self, displacing).run(order)
            except StuckError as stuck:
                first_failure = first_failure or stuck
                urgency.update(self._with_feeders(stuck.pairing))
            else:
                if best is None or booking.rank < best.rank:
                    best, last_gain = booking, attempt
            if best and (first or stop.is_set() or not self._could_be_bettered(best)):
                break
            if attempt - last_gain >= _PATIENCE and (best or stop.is_set()):
                break
        if best is None:
            assert first_failure
            raise first_failure
        return best

    def must_move(self) -> int:
        """How many ties have no place on the day for which they are listed, whatever else moves."""
        return sum(
            all(choice.price.changes for choice in self.choices.of(own)) or not own.listed
            for own in self.progress.pairings
            if not self.choices.is_settled(own)
        )

    def dead_end(self) -> StuckError | None:
        """A tie with no date, though each before it took its earliest and all places were free."""
        try:
            _Attempt(self, False, is_relaxed=True).run(self.progress.pairings)
        except StuckError as stuck:
            return stuck
        return None

    def _rank(self, pairing: Pairing, urgency: Counter[Key]) -> tuple[object, ...]:
        listed = pairing.listed
        is_locked = bool(listed and listed.status == "locked")
        start = self.rules.place(listed).minutes.start if listed else 0
        chain = self._chains[pairing.stage.name] - pairing.turn
        return -chain, not is_locked, -urgency[pairing.key], start

    def _with_feeders(self, pairing: Pairing) -> set[Key]:
        keys = {pairing.key}
        for own in reversed(self.progress.pairings):
            if own.key in keys:
                keys.update(key for key, _ in own.after)
        return keys

    def _could_be_bettered(self, booking: Booking) -> bool:
        days = Counter((game.division, day_of(game), game.round) for game in booking.ties)
        shares_days = len({key[:2] for key in days}) < len(days) or self.league.season.calendar
        is_new = not all(own.listed for own in self.progress.pairings)
        return any(booking.rank[:4]) or (is_new and shares_days and self.league.grounds.timed)


class _Attempt:
    def __init__(self, booker: Booker, displacing: bool, is_relaxed: bool = False) -> None:
        self._booker, self._league = booker, booker.league
        self._displacing, self._is_relaxed = displacing, is_relaxed
        self._place, self._reach = booker.rules.place, booker.progress.reach
        self._diary = Diary(self._league, booker.rules, booker.regular)
        self._regular = set(booker.regular)
        self._booked: dict[Key, Game] = {}
        self._loads: dict[Key, int] = {}
        """By tie: the most games that either of its teams may have had that day, with it."""
        self._of_stage: dict[str, list[Game]] = defaultdict(list)
        self._listed: dict[When, dict[Key, Game]] = defaultdict(dict)
        self._rules_met: dict[int, None] = {}
        for game in booker.regular:
            for name in {self._league.division_of[team].name for team in game.teams}:
                deadline = self._league.windows.deadlines.get(name)
                # One that is listed too late is about to be moved.
                if not (displacing and deadline and game.date and game.date >= deadline):
                    self._of_stage[name].append(game)

    def run(self, order: Sequence[Pairing]) -> Booking:
        choices, displaced, prices = self._booker.choices, {}, [Price()]
        for pairing in order:
            if choices.is_settled(pairing):
                self._enter(pairing, choices.named(pairing))
            elif pairing.listed and not pairing.listed.is_waiting:
                self._listed[day_of(pairing.listed)][pairing.key] = pairing.listed
        starts = [(0, 0)]
        for pairing in (own for own in order if own.key not in self._booked):
            if pairing.listed:
                self._listed[day_of(pairing.listed)].pop(pairing.key, None)
            choice, moved = self._best(pairing)
            for game in moved:
                self._diary.remove(game)
                displaced[game] = choice.game
            self._enter(pairing, choice.game)
            prices.append(choice.price)
            starts.append(choice.start)
        ties = [self._booked[own.key] for own in self._booker.progress.pairings]
        totals = map(sum, zip(*prices, strict=True))
        return Booking(ties, displaced, (*totals, *max(starts), sum(start for _, start in starts)))

    def _enter(self, pairing: Pairing, game: Game) -> None:
        self._booked[pairing.key] = game
        if takes_place(self._league, game):
            self._loads[pairing.key] = 1 + max(self._games_before(pairing, game).values())
            self._of_stage[pairing.stage.name].append(game)
            if not self._is_relaxed:
                self._diary.add(game, self._booker.choices.is_hosted(pairing))

    def _games_before(self, pairing: Pairing, game: Game) -> dict[str, int]:
        """For each side, the most games that it may have had that day."""
        day = day_of(game)
        counts = {
            side: max(
                len(self._diary.of_team(team, day)) for team in (side, *self._finishers(side))
            )
            for side in game.teams
        }
        for key, side in pairing.after:
            if key in self._loads and day_of(self._booked[key]) == day:
                counts[side] = max(counts[side], self._loads[key])
        return counts

    def _finishers(self, side: str) -> frozenset[str]:
        source = self._league.stages.sources.get(side)
        is_counted = source and source.place and self._league.season.rounds_per_day > 1
        return self._reach(side) if is_counted else frozenset()

    def _best(self, pairing: Pairing) -> tuple[Choice, list[Game]]:
        choices: Iterable[Choice] = self._booker.choices.of(pairing)
        if self._is_relaxed:
            choices = sorted(choices, key=lambda choice: choice.start)
        best: tuple[Choice, list[Game]] | None = None
        refusals: list[tuple[Price, Objection]] = []
        for choice in choices:
            if best and (self._is_relaxed or best[0].rank <= choice.rank):
                break
            cost, moved = 0, dict[Game, None]()
            for objection in self._objections(pairing, choice):
                if objection.cost is None and not objection.unless_moved:
                    refusals.append((choice.price, objection))
                    break
                cost += objection.cost or 0
                moved |= dict.fromkeys(objection.unless_moved)
            else:
                listed = self._listed[day_of(choice.game)].values() if choice.place.venue else ()
                clash = self._league.grounds.clash
                price = choice.price._replace(
                    changes=choice.price.changes + len(moved),
                    displaced=len(moved),
                    takes_anothers=any(clash(choice.place, self._place(g)) for g in listed),
                    cost=cost,
                )
                stays = pairing.listed and not any(price[:4])
                if not stays and (best is None or price <= best[0].price):
                    price = price._replace(risk=self._risk(pairing, choice))
                if best is None or (price, choice.start) < (best[0].price, best[0].start):
                    best = choice._replace(price=price), list(moved)
        self._rules_met |= dict.fromkeys(own.rule for _, own in refusals if own.rule)
        if best is None:
            # The last refusal on its own dates says most: the earlier ones may be only too soon.
            own = [objection for price, objection in refusals if price[:2] == refusals[0][0][:2]]
            why = own[-1].why if own else "no date or place is left to it"
            raise StuckError(pairing, why, sorted(self._rules_met))
        return best

    def _objections(self, pairing: Pairing, choice: Choice) -> Iterator[Objection]:
        game, diary, past = choice.game, self._diary, self._booker.past
        most = _NO_LIMIT if pairing.stage.playoffs else self._league.season.rounds_per_day

        def can_move(other: Game) -> bool:
            if not (self._displacing and other in self._regular) or other.status == "locked":
                return False
            is_due = not (past.is_played(other) or past.is_outstanding(other))
            return is_due and other.division not in pairing.follows

        yield from self._too_soon(pairing, game, most)
        if not self._is_relaxed:
            yield from diary.at_the_place(choice.place, day_of(game), can_move)
        for team in game.teams:
            yield from diary.to_the_team(team, game, most, can_move)
        is_hosted = self._booker.choices.is_hosted(pairing)
        yield from diary.by_the_rules(game.teams, game, is_hosted, can_move)

    def _too_soon(self, pairing: Pairing, game: Game, most: int) -> Iterator[Objection]:
        feeders = [(self._booked[key], side) for key, side in pairing.after if key in self._loads]
        settling = [own for name in sorted(pairing.follows) for own in self._of_stage[name]]
        pause = pairing.stage.playoffs.rest if pairing.stage.playoffs else 0
        for earlier in (*(feeder for feeder, _ in feeders), *settling):
            is_same_day = most == 1 and day_of(earlier) == day_of(game)
            if is_same_day or self._is_near(earlier, game, 0, pause):
                yield Objection(f"it must come after {earlier.title} ({earlier.when})")
        if most > 1 and not self._is_relaxed:
            for side, count in self._games_before(pairing, game).items():
                if count >= most and side not in self._league.division_of:
                    yield Objection(f"{side} may have had {most} games that day (rounds_per_day)")
        for side in game.teams:
            reach = self._reach(side)
            for number, rule, teams in self._booker.rules.of[min(reach)]:
                if not isinstance(rule, Rest) or rule.max or not reach <= teams:
                    continue
                near = [g for g in settling if self._is_near(g, game, rule.days, rule.minutes)]
                fed = (g for g, own in feeders if own == side)
                if any(self._is_near(g, game, rule.days, rule.minutes) for g in fed) or (
                    side not in self._league.division_of
                    and reach <= {team for own in near for team in own.teams}
                ):
                    yield Objection(
                        f"Rule {number}: {side} has too little rest", number, rule.weight
                    )

    def _is_near(self, earlier: Game, game: Game, days: int, minutes: int) -> bool:
        gap = ordinal(day_of(game)) - ordinal(day_of(earlier))
        if gap or not (earlier.time and game.time):
            return gap <= days
        return self._place(game).minutes.start - self._place(earlier).minutes.stop < minutes

    def _risk(self, pairing: Pairing, choice: Choice) -> int:
        """Tries each team that may reach the tie in its place."""
        game, league, risk = choice.game, self._league, 0
        if self._is_relaxed:
            return 0
        most = _NO_LIMIT if pairing.stage.playoffs else league.season.rounds_per_day
        is_hosted = self._booker.choices.is_hosted(pairing)
        others = self._other_stages(pairing, day_of(game)) if most == 1 else frozenset()
        for field, side in zip(("home", "away"), game.teams, strict=True):
            for team in self._reach(side) - {*game.teams} if side in league.stages.sources else ():
                tried = replace(game, home=team) if field == "home" else replace(game, away=team)
                risk += (
                    team in others
                    or any(self._diary.to_the_team(team, tried, most, _never))
                    or any(
                        own.cost is None
                        for own in self._diary.by_the_rules([team], tried, is_hosted, _never)
                    )
                )
        return risk + self._short_rests(pairing, game)

    def _short_rests(self, pairing: Pairing, game: Game) -> int:
        """After games whose own teams are not known yet, which no rule can see."""
        earlier = [self._booked[key] for key, _ in pairing.after if key in self._loads]
        earlier += [g for name in pairing.follows for g in self._of_stage[name]]
        teams = self._reach(game.home) | self._reach(game.away)
        rules = {n: r for team in teams for n, r, _ in self._booker.rules.of[team]}
        return sum(
            self._is_near(own, game, rule.days, rule.minutes)
            for rule in rules.values()
            if isinstance(rule, Rest) and rule.weight is None
            for own in earlier
            if not self._league.division_of.keys() >= {*own.teams}
        )

    def _other_stages(self, pairing: Pairing, day: When) -> frozenset[str]:
        """The teams that may have a tie of another stage that day."""
        ties = (g for g in self._diary.on(day) if g not in self._regular)
        stages = self._league.stages.labelled
        # A plate has only teams that are out of its cup.
        apart = {pairing.stage.name, *pairing.stage.follows}
        apart.update(own.name for own in stages.values() if pairing.stage.name in own.follows)
        sides = (side for g in ties if stages[g.division].name not in apart for side in g.teams)
        return frozenset().union(*map(self._reach, sides))


def _never(game: Game) -> bool:
    return False
