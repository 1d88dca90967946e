"""What happens to a published season, as rules and as marks on games.

Rules are appended, since that lets a `Replanner` keep its solver.
"""

from collections.abc import Sequence
from dataclasses import replace

from scheduler.competition.dates.calendar import Calendar, When
from scheduler.competition.game import STAGE, Game, GameStatus
from scheduler.competition.values.fields import Stretch
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.rules import parse_rule


def lasting_name(calendar: Calendar, when: When) -> When:
    """A round's date where that means the same, since numbers shift when dates are added."""
    days = calendar.days(when) if isinstance(when, int) else ()
    return days[0] if len(days) == 1 and len(calendar.rounds_on(days[0])) == 1 else when


def day_of(league: League, game: Game) -> When:
    return game.date if game.date and league.calendar.dated else game.round


def with_status(season: Season, index: int, status: GameStatus) -> Season:
    game = season.games[index]
    if game.result:
        raise InputError(f"{game.title} has a result, so it stays as it is.")
    return season.with_game(index, replace(game, status=status))


def forbid_date(league: League, game: Game) -> League:
    rounds = [day_of(league, game)]
    return league.with_rules({"rule": "no-match", "matches": [game.teams], "rounds": rounds})


def swap_host(league: League, game: Game) -> League:
    """An earlier swap of the same game is dropped, since the two would clash."""
    if game.extra(STAGE):
        raise InputError(
            f"the draw says who hosts {game.title}. Move it to the other team's venue instead."
        )
    round = league.calendar.sitting(game.round, game.date).round
    if not round:
        raise InputError(f"{game.title} is not on the date of a round; move it to one first.")
    rounds = [lasting_name(league.calendar, round)]
    earlier, swap = (
        parse_rule({"rule": "match", "matches": [teams], "rounds": rounds, "hosted": True})
        for teams in (game.teams, game.teams[::-1])
    )
    return league.edited(rules=[*(rule for rule in league.rules if rule != earlier), swap])


def team_unavailable(
    league: League, team: str, rounds: Sequence[Stretch], note: str = ""
) -> League:
    return league.with_rules(
        {"rule": "unavailable", "teams": [team], "rounds": rounds, "note": note}
    )


def venue_of(league: League, game: Game) -> str:
    """Empty unless the game is at one of the league's venues."""
    if game.venue in league.grounds.venues:
        return game.venue
    provider = league.grounds.provider(*game.teams)
    own = league.grounds.own_venues(provider) if provider in league.division_of else ()
    return own[0].name if own else ""
