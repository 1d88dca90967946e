"""One pass over the ties, in which each takes the best place that those before it have left."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduler.checker.stages import takes_place
from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, teams_in
from scheduler.competition.slots import Place
from scheduler.league.model import League
from scheduler.planning.stages.choices import Choice, Choices, Price, Start
from scheduler.planning.stages.diary import Diary, Objection, Rules
from scheduler.rules.rest import Rest
from scheduler.standings.stages.pairing import Key, Pairing
from scheduler.standings.stages.progress import Progress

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
    price: Price = Price()
    """Of all the ties together."""
    starts: Sequence[Start] = ()
    """Of the ties that were free to move."""

    @property
    def rank(self) -> tuple[object, ...]:
        return self.price, max(self.starts, default=()), sum(minute for _, minute in self.starts)


class Setting(NamedTuple):
    """What all attempts at one booking share."""

    league: League
    past: Past
    progress: Progress
    regular: Sequence[Game]
    """The divisions' games that take place."""
    rules: Rules
    choices: Choices


class Attempt:
    """With `displacing`, a division's unplayed games may make way.

    A relaxed attempt gives each tie its earliest end, as if no other tie needed a place.
    """

    def __init__(self, setting: Setting, displacing: bool, is_relaxed: bool = False) -> None:
        self._setting, self._league = setting, setting.league
        self._displacing, self._is_relaxed = displacing, is_relaxed
        self._place, self._reach = setting.rules.place, setting.progress.reach
        self._diary = Diary(self._league, setting.rules, setting.regular)
        self._regular = set(setting.regular)
        self._booked: dict[Key, Game] = {}
        self._loads: dict[Key, int] = {}
        """By tie: the most games that either of its teams may have had that day, with it."""
        self._of_stage: dict[str, list[Game]] = defaultdict(list)
        self._listed: dict[When, dict[Key, Game]] = defaultdict(dict)
        self._rules_met: dict[int, None] = {}
        for game in setting.regular:
            for name in {self._league.division_of[team].name for team in game.teams}:
                deadline = self._league.windows.deadlines.get(name)
                # One that is listed too late is about to be moved.
                if not (displacing and deadline and game.date and game.date >= deadline):
                    self._of_stage[name].append(game)
        for pairing in filter(setting.choices.is_settled, setting.progress.pairings):
            self.enter(pairing, setting.choices.named(pairing))

    def run(self, order: Sequence[Pairing], given: Mapping[Key, Choice] | None = None) -> Booking:
        """Raises `StuckError`. With `given`, each tie has only that choice."""
        order = [pairing for pairing in order if pairing.key not in self._booked]
        for pairing in order:
            if pairing.listed and not pairing.listed.is_waiting:
                self._listed[pairing.listed.day][pairing.key] = pairing.listed
        displaced, taken = {}, []
        for pairing in order:
            if pairing.listed:
                self._listed[pairing.listed.day].pop(pairing.key, None)
            choices = [given[pairing.key]] if given else self._setting.choices.of(pairing)
            choice = self._best(pairing, choices)
            for game in choice.displaced:
                self._diary.remove(game)
                displaced[game] = choice.game
            self.enter(pairing, choice.game)
            taken.append(choice)
        ties = [self._booked[own.key] for own in self._setting.progress.pairings]
        price = Price(*map(sum, zip(*(choice.price for choice in taken), strict=True)))
        return Booking(ties, displaced, price, [choice.start for choice in taken])

    def enter(self, pairing: Pairing, game: Game) -> None:
        self._booked[pairing.key] = game
        if takes_place(self._league, game):
            self._loads[pairing.key] = 1 + max(self._games_before(pairing, game).values())
            self._of_stage[pairing.stage.name].append(game)
            if not self._is_relaxed:
                self._diary.add(game, self._setting.choices.is_hosted(pairing))

    def leave(self, pairing: Pairing) -> None:
        """Undoes `enter`, for a tie that takes place."""
        game = self._booked.pop(pairing.key)
        del self._loads[pairing.key]
        self._of_stage[pairing.stage.name].remove(game)
        self._diary.remove(game)

    def _games_before(self, pairing: Pairing, game: Game) -> dict[str, int]:
        """For each side, the most games that it may have had that day."""
        day = game.day
        counts = {
            side: max(
                len(self._diary.of_team(team, day)) for team in (side, *self._finishers(side))
            )
            for side in game.teams
        }
        for key, side in pairing.after:
            if key in self._loads and self._booked[key].day == day:
                counts[side] = max(counts[side], self._loads[key])
        return counts

    def _finishers(self, side: str) -> frozenset[str]:
        source = self._league.stages.sources.get(side)
        is_counted = source and source.place and self._league.season.rounds_per_day > 1
        return self._reach(side) if is_counted else frozenset()

    def _best(self, pairing: Pairing, choices: Iterable[Choice]) -> Choice:
        if self._is_relaxed:
            choices = sorted(
                choices, key=lambda choice: (choice.start[0], choice.place.minutes.stop)
            )
        best: Choice | None = None
        refusals: list[tuple[Price, Objection]] = []
        for choice in choices:
            if best and (self._is_relaxed or best.rank <= choice.rank):
                break
            priced = self.priced(pairing, choice)
            if isinstance(priced, Objection):
                refusals.append((choice.price, priced))
                continue
            stays = pairing.listed and not priced.price.upsets_the_list
            if not stays and (best is None or priced.price <= best.price):
                priced = priced.at(risk=self.risk(pairing, choice.game))
            if best is None or priced.rank < best.rank:
                best = priced
        self._rules_met |= dict.fromkeys(own.rule for _, own in refusals if own.rule)
        if best is None:
            # The last refusal on its own dates says most: the earlier ones may be only too soon.
            own = [objection for price, objection in refusals if price[:2] == refusals[0][0][:2]]
            why = own[-1].why if own else "no date or place is left to it"
            raise StuckError(pairing, why, sorted(self._rules_met))
        return best

    def priced(self, pairing: Pairing, choice: Choice) -> Choice | Objection:
        """With the wishes that it misses and the games that it displaces, or else what bars it."""
        day, cost, moved = choice.game.day, 0, dict[Game, None]()
        for objection in self._objections(pairing, choice.game, choice.place):
            if objection.is_final:
                return objection
            cost += objection.cost or 0
            moved |= dict.fromkeys(objection.unless_moved)
        listed = self._listed[day].values() if choice.place.venue else ()
        clash = self._league.grounds.clash
        return choice._replace(displaced=tuple(moved)).at(
            changes=choice.price.changes + len(moved),
            displaced=len(moved),
            takes_anothers=any(clash(choice.place, self._place(game)) for game in listed),
            cost=cost,
        )

    def is_barred(self, pairing: Pairing, game: Game) -> bool:
        """Whether it could not be played then, even on a pitch that is free."""
        return any(objection.is_final for objection in self._objections(pairing, game, None))

    def _objections(self, pairing: Pairing, game: Game, place: Place | None) -> Iterator[Objection]:
        diary, past = self._diary, self._setting.past

        def can_move(other: Game) -> bool:
            if not (self._displacing and other in self._regular) or other.status == "locked":
                return False
            is_due = not (past.is_played(other) or past.is_outstanding(other))
            return is_due and other.division not in pairing.follows

        yield from self._too_soon(pairing, game)
        if place and not self._is_relaxed:
            yield from diary.at_the_place(place, game.day, can_move)
        for team in game.teams:
            yield from diary.to_the_team(team, game, can_move)
        is_hosted = self._setting.choices.is_hosted(pairing)
        yield from diary.by_the_rules(game.teams, game, is_hosted, can_move)

    def _most_a_day(self, pairing: Pairing) -> int:
        return _NO_LIMIT if pairing.stage.playoffs else self._league.season.rounds_per_day

    def _too_soon(self, pairing: Pairing, game: Game) -> Iterator[Objection]:
        most = self._most_a_day(pairing)
        feeders = [(self._booked[key], side) for key, side in pairing.after if key in self._loads]
        settling = [own for name in sorted(pairing.follows) for own in self._of_stage[name]]
        pause = pairing.stage.playoffs.rest if pairing.stage.playoffs else 0
        for earlier in (*(feeder for feeder, _ in feeders), *settling):
            is_same_day = most == 1 and earlier.day == game.day
            if is_same_day or self._is_near(earlier, game, 0, pause):
                yield Objection(f"it must come after {earlier.title} ({earlier.when})")
        if most > 1 and not self._is_relaxed:
            for side, count in self._games_before(pairing, game).items():
                if count >= most and side not in self._league.division_of:
                    yield Objection(f"{side} may have had {most} games that day (rounds_per_day)")
        for side in game.teams:
            reach = self._reach(side)
            for number, rule, teams in self._setting.rules.of[min(reach)]:
                if not isinstance(rule, Rest) or rule.max or not reach <= teams:
                    continue
                near = [g for g in settling if self._is_near(g, game, rule.days, rule.minutes)]
                fed = (g for g, own in feeders if own == side)
                if any(self._is_near(g, game, rule.days, rule.minutes) for g in fed) or (
                    side not in self._league.division_of and reach <= teams_in(near)
                ):
                    yield Objection(
                        f"Rule {number}: {side} has too little rest", number, rule.weight
                    )

    def _is_near(self, earlier: Game, game: Game, days: int, minutes: int) -> bool:
        gap = ordinal(game.day) - ordinal(earlier.day)
        if gap or not (earlier.time and game.time):
            return gap <= days
        return self._place(game).minutes.start - self._place(earlier).minutes.stop < minutes

    def risk(self, pairing: Pairing, game: Game) -> int:
        """Tries each team that may reach the tie in its place."""
        league, risk = self._league, 0
        if self._is_relaxed:
            return 0
        most = self._most_a_day(pairing)
        is_hosted = self._setting.choices.is_hosted(pairing)
        others = self._other_stages(pairing, game.day) if most == 1 else frozenset()
        for field, side in zip(("home", "away"), game.teams, strict=True):
            for team in self._reach(side) - {*game.teams} if side in league.stages.sources else ():
                tried = replace(game, home=team) if field == "home" else replace(game, away=team)
                risk += (
                    team in others
                    or any(self._diary.to_the_team(team, tried, _never))
                    or any(
                        own.cost is None
                        for own in self._diary.by_the_rules([team], tried, is_hosted, _never)
                    )
                )
        return risk + self.short_rests(pairing, game)

    def short_rests(self, pairing: Pairing, game: Game) -> int:
        """How often it follows too soon on a game whose teams are unknown, as no rule sees."""
        earlier = [self._booked[key] for key, _ in pairing.after if key in self._loads]
        earlier += [g for name in pairing.follows for g in self._of_stage[name]]
        teams = self._reach(game.home) | self._reach(game.away)
        rules = {n: r for team in teams for n, r, _ in self._setting.rules.of[team]}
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
