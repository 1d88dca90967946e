"""An open draw that is made from a real hat."""

from collections.abc import Sequence
from dataclasses import replace

from scheduler.competition.game import Game
from scheduler.editing.events import Event
from scheduler.errors import InputError, unknown
from scheduler.fixtures.season import Season
from scheduler.standings.stages.pairing import Pairing
from scheduler.standings.stages.progress import Progress


def draw_tie(season: Season, index: int, home: str, away: str) -> Event:
    """The two go into that game's tie. Those who were there take the places that they leave."""
    listed = season.listed
    pairings = Progress(season.shaped, listed).pairings
    target = next((own for own in pairings if own.listed is listed[index]), None)
    if target is None or not target.tie.is_drawn:
        raise InputError(
            f'{listed[index].title} is not drawn from a hat; that takes draw = "open".'
        )
    ties = [own for own in pairings if own.stage is target.stage and own.tie.is_drawn]
    ties = [own for own in ties if own.tie.round >= target.tie.round]
    first = next(own for own in ties if own.tie == target.tie)
    names = [season.league.aliases.get(name, name) for name in (home, away)]
    _require_in_the_hat(names, ties, target)
    swaps = {team: team for own in ties for team in own.teams}
    for was, name in zip(first.teams, names, strict=True):
        holder = next(team for team in swaps if swaps[team] == name)
        swaps[holder], swaps[was] = swaps[was], name
    drawn = {id(own.listed): own for own in ties}

    def as_drawn(game: Game, own: Game) -> Game:
        if (pairing := drawn.get(id(own))) is None or own.result:
            return game
        return replace(game, home=swaps[pairing.home], away=swaps[pairing.away])

    games = list(map(as_drawn, season.games, listed))
    title = f"{target.stage.name} {target.tie.name.lower()}"
    return Event(season.with_games(games), f"The {title} is {names[0]} v {names[1]}.")


def draw_round(season: Season, cup: str, teams: Sequence[str]) -> Event:
    """The names in the order drawn, for the first round in which nothing has been played."""
    cups = [stage.name for stage in season.league.stages.later if stage.draw == "open"]
    if cup not in cups:
        raise InputError(unknown("knock-out with an open draw", cup, cups))
    pairings = Progress(season.shaped, season.listed).courses[cup].pairings
    begun = max((own.tie.round for own in pairings if own.listed and own.listed.result), default=-1)
    firsts = (own for own in pairings if own.tie.is_drawn and not own.number)
    games = [own.listed for own in firsts if own.tie.round == begun + 1 and own.listed]
    if len(teams) != 2 * len(games) or len(set(teams)) < len(teams):
        raise InputError(
            f"the next round of {cup} has {len(games)} ties. Give {2 * len(games)} different teams,"
            " each host before its guest, and leave out any with a bye."
        )
    indexes = [season.listed.index(game) for game in games]
    for index, home, away in zip(indexes, teams[::2], teams[1::2], strict=True):
        season = draw_tie(season, index, home, away).season
    return Event(season, f"The next round of {cup} is drawn.")


def _require_in_the_hat(names: Sequence[str], ties: Sequence[Pairing], target: Pairing) -> None:
    played = {t for own in ties if own.listed and own.listed.result for t in own.teams}
    hat = [team for own in ties for team in own.teams if team not in played]
    if names[0] == names[1]:
        raise InputError(f"{names[0]} cannot play itself; name its opponent.")
    for name in names:
        if name not in hat:
            raise InputError(
                f"the {target.title} has an {unknown('team for its round', name, hat)}"
            )
