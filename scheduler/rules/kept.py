"""A game of a part-made list that has to stay where it is. No league file holds this rule."""

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from scheduler.competition.findings import Finding
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.slots import Place
from scheduler.constraints.counting import BY_ROUND, GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.spots import WHOLE, Spot
from scheduler.rules.base import Rule


class KeptGame(Rule):
    """It holds the game's round and host and, if `in_place`, its date, time, venue and pitch."""

    game: Game
    in_place: bool

    def sentence(self, league: Competition) -> str:
        return f"{self.game.title} ({self.game.when}) is kept"

    def concerns(self, league: Competition) -> Sequence[str]:
        return self.game.teams

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.game.teams]

    def is_kept_by(self, game: Game) -> bool:
        is_in_round = (game.teams, game.round) == (self.game.teams, self.game.round)
        return is_in_round and (not self.in_place or agrees(self.game, game))

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        game = self.game
        if not any(self.is_kept_by(entry.game) for entry in schedule.sequence[game.home]):
            yield Finding(1, 0, f"{game.title} has left {game.when}", game.teams, game.round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        game = self.game
        if game.home not in scope.teams:
            return
        games = GamesOf(game.home, "home", (game.away,))
        yield Tally([games], [Span([game.round], 1, None)], BY_ROUND, game.teams)
        if self.in_place:
            spots = scope.spots.in_each_round().get(game.round, [])
            elsewhere = [spot for spot in spots if not agrees(game, spot)]
            if elsewhere:
                hosted = GamesOf(game.home, "home")
                yield Tally([hosted], [Span(elsewhere, 0, 0)], WHOLE, game.teams)


class KeptOnPitch(KeptGame):
    """The same, at a venue with several pitches."""

    reads_pitches: ClassVar[bool] = True


def agrees(game: Game, place: Game | Place | Spot) -> bool:
    """Whether the two have the same date, time, venue and pitch, as far as both give them."""
    pairs = (
        (game.date, place.date),
        (game.time, place.time),
        (game.venue, place.venue),
        (game.pitch, place.pitch),
    )
    return all(not ours or not theirs or ours == theirs for ours, theirs in pairs)
