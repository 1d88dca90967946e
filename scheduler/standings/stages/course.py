"""One stage, played through as far as a list's results go."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.game import STAGE, Game, in_playing_order
from scheduler.competition.model import Competition
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.ties import Pair, Tie
from scheduler.standings.stages.pairing import Key, Pairing


@dataclass
class Knowledge:
    """What the stages so far have settled."""

    seed: int
    teams: dict[str, str] = field(default_factory=dict)
    """The team that each placeholder has turned out to be."""
    reach: dict[str, frozenset[str]] = field(default_factory=dict)
    """The teams that each of the other placeholders may still be."""
    came_from: dict[str, Pairing] = field(default_factory=dict)
    """For the winner or loser of a tie: its last game."""
    notices: list[str] = field(default_factory=list)


class Course:
    """Played games stand: where they disagree with earlier results, they say who went through."""

    def __init__(
        self,
        league: Competition,
        stage: Stage,
        games: Sequence[Game],
        known: Knowledge,
        left: Mapping[str, When],
    ) -> None:
        """`left` has the teams that have withdrawn, each with its last day."""
        self.league, self.stage, self.known, self.left = league, stage, known, left
        self.pairings: list[Pairing] = []
        self.sides: dict[str, Pair] = {}
        """By tie of a knock-out: its sides as they were drawn."""
        self.surplus: list[Game] = []
        """The listed games that belong to no tie."""
        self._labelled: dict[str, Game] = {}
        for game in sorted(in_playing_order(games), key=lambda game: not game.result):
            label = game.extra(STAGE).casefold()
            if label in stage.labels and label not in self._labelled:
                self._labelled[label] = game
            else:
                self.surplus.append(game)
        self.surplus = in_playing_order(self.surplus)
        self._cast = {name: known.teams[name] for name in stage.entrants if name in known.teams}

    def name(self, side: str) -> str:
        if side in self.stage.entrants or side in self._cast:
            return self._cast.get(side, side)
        return self.known.teams.get(side, side)

    def is_known(self, *names: str) -> bool:
        return all(name in self.league.division_of for name in names)

    def reach(self, name: str) -> frozenset[str]:
        return self.known.reach.get(name) or self.league.stages.reach(name)

    def find(self, label: str, fits: Callable[[Game], bool]) -> Game | None:
        """A list may have lost its Stage column, and then the first game that fits is taken."""
        if label.casefold() not in self._labelled:
            loose = (g for g in self.surplus if g.extra(STAGE).casefold() not in self.stage.labels)
            if game := next(filter(fits, loose), None):
                self.surplus.remove(game)
                self._labelled[label.casefold()] = game
        return self._labelled.get(label.casefold())

    def is_on_its_days(self, game: Game, turn: int) -> bool:
        return game.day in self.league.windows.of[self.stage.name][turn].own

    def hold_to_played(self, tie: Tie, sides: Pair, entrants_only: bool = False) -> None:
        """Makes the sides stand for the teams of a game that is played, or locked while open."""
        listed = (self._labelled.get(tie.label(n).casefold()) for n in range(len(tie.turns)))
        for game in (game for game in listed if game and (game.result or game.status == "locked")):
            due = [self.name(side) for side in sides]
            strangers = [t for t in game.teams if t not in due and self.is_known(t)]
            for side in sides:
                was = self.name(side)
                is_free = side in self.league.stages.sources and not {was, side} & {*game.teams}
                if not (strangers and is_free) or (self.is_known(was) and not game.result):
                    continue
                if entrants_only and side not in self.stage.entrants:
                    continue
                team = max(strangers, key=lambda team: team in self.reach(side))
                if team in self.league.stages.reach(side):
                    strangers.remove(team)
                    self._recast(side, team, game)

    def _recast(self, side: str, team: str, game: Game) -> None:
        was = self.name(side)
        # The team that it displaces takes its other place, so that neither is in the stage twice.
        for other in self._others_like(side):
            if self.name(other) == team:
                self._cast[other] = was if self.is_known(was) else other
        self._cast[side] = team
        if game.result:
            now = f"is now {was}" if self.is_known(was) else "is no longer settled"
            self.known.notices.append(
                f"{game.title} ({game.when}) has been played and stands, though {side} {now}."
                " To replay it, erase its result and repair."
            )

    def _others_like(self, side: str) -> Sequence[str]:
        if side in self.stage.entrants:
            return [name for name in self.stage.entrants if name in self.league.stages.sources]
        stem, _, outcome = side.rpartition(" ")
        return [f"{stem} {'loser' if outcome == 'winner' else 'winner'}"]

    def pairing(self, tie: Tie, number: int, sides: Pair, fits: Callable[[Game], bool]) -> Pairing:
        """`sides` has the host first."""
        home, away = map(self.name, sides)
        listed = self.find(tie.label(number), fits)
        after: list[tuple[Key, str]] = []
        follows: set[str] = set()
        for side in sides:
            source = self.league.stages.sources.get(side)
            if number:
                after.append(((self.stage.name, tie.label(number - 1)), self.name(side)))
            elif side in self.known.came_from:
                after.append((self.known.came_from[side].key, self.name(side)))
            elif source and source.place:
                follows |= self.league.stages.settling(side)
        pairing = Pairing(
            self.stage, tie, number, home, away, listed, (*after,), frozenset(follows)
        )
        return pairing._replace(walkover=self._walkover(pairing))

    def _walkover(self, pairing: Pairing) -> str:
        listed, window = pairing.listed, self.league.windows.of[self.stage.name][pairing.turn]
        if (listed and listed.result) or not self.is_known(*pairing.teams):
            return ""
        day = listed.day if listed else next(iter(window.days), dt.date.max)
        day = dt.date.max if listed and listed.is_waiting else day
        gone = [t for t in pairing.teams if t in self.left and ordinal(self.left[t]) < ordinal(day)]
        if not gone:
            return ""
        return "home walkover" if pairing.away in gone else "away walkover"

    def as_played(self, pairing: Pairing) -> Game:
        """Its game under the names that are known, with any result that counts."""
        game = pairing.listed or Game(0, *pairing.teams)
        if not game.result:
            return replace(game, home=pairing.home, away=pairing.away, result=pairing.walkover)
        home, away = (self.name(side) for side in game.teams)
        game = replace(game, home=home, away=away)
        return (
            game
            if {home, away} == {*pairing.teams} and self.is_known(home, away)
            else (replace(game, result=""))
        )
