"""What a copy must show, when it is read again, before it may replace anything."""

from collections import Counter
from collections.abc import Sequence

from scheduler.checker.whole_season import score_in_full
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.files.write_back.edits import NoRoomError
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.fitting import fitted
from scheduler.league.model import League


def require_same_games(
    league: League, read: Sequence[Game], wanted: Sequence[Game], fields: Sequence[str]
) -> None:
    """`fields` are those that the list gives, besides teams, dates and results."""

    def facts(game: Game) -> object:
        details = tuple(getattr(game, name) for name in fields)
        return game.teams, game.date or game.round, details, game.result, game.status

    games = aligned(league, read)
    found, expected = Counter(map(facts, games)), Counter(map(facts, wanted))
    for game in (*wanted, *games):
        if found[facts(game)] != expected[facts(game)]:
            raise NoRoomError(f"{game.title} would not be read from it as it was repaired")


def require_as_valid(league: League, read: Sequence[Game], repaired: Sequence[Game]) -> None:
    """A repair may break a rule by leave, or in the past. Its copy may break nothing more."""
    if broken := _broken(league, read):
        allowed = Counter[int | None]()
        for rule, deviation, _ in _broken(league, repaired):
            allowed[rule] += deviation
        for rule, deviation, message in broken:
            allowed[rule] -= deviation
            if allowed[rule] < 0:
                raise NoRoomError(f"it would not pass the check ({message})")


def _broken(league: League, games: Sequence[Game]) -> list[tuple[int | None, int, str]]:
    league, games = fitted(league, games)
    report = score_in_full(league, games, Past.of(league.calendar, games, None))
    return [(v.rule, v.deviation, v.message) for v in report.violations if v.hard]
