"""Whether the play-offs have the right teams, in the right order, in places that are free."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.competition.slots import Place
from scheduler.competition.values.fields import minute_of
from scheduler.league.model import League
from scheduler.standings.bracket import dates_for
from scheduler.standings.draw import Draw, Pairing, places_for

Fault = tuple[int | None, Finding]
"""With the number of its rule, if it has one."""

_RULES_OF_A_DAY = ("unavailable", "not-home", "not-at", "max-home", "shared-people")


def draw_faults(league: League, draw: Draw, games: Sequence[Game], past: Past) -> Iterator[Fault]:
    for extra in draw.surplus:
        yield _fault(extra, "is no tie of the play-offs")
    listed = {pairing.tie.name: pairing.listed for pairing in draw.pairings}
    for pairing in draw.pairings:
        game, name = pairing.listed, f"{pairing.playoffs.division} {pairing.tie.name.lower()}"
        if game is None:
            yield None, Finding(1, 0, f"The {name} is missing from the list")
            continue
        is_played, due = past.is_played(game), (pairing.home, pairing.away)
        named = [team for team in game.teams if team in league.division_of]
        is_reversed = game.teams == due[::-1] and not is_played and game.status != "locked"
        if is_reversed or not set(named) <= set(due):
            yield _fault(game, f"is the {name}, which should be {due[0]} v {due[1]}", is_played)
        if not is_played:
            before = filter(None, (listed.get(own.tie) for own in pairing.tie.entrants))
            others = [other for other in games if other is not game]
            yield from game_faults(league, pairing, game, list(before), others)


def game_faults(
    league: League, pairing: Pairing, game: Game, before: Sequence[Game], others: Sequence[Game]
) -> Iterator[Fault]:
    """Of an unplayed tie. `before` are the games that decide it, and `others` all the rest."""
    dates = dates_for(league, pairing.playoffs, pairing.tie)
    if game.date is None or (game.date not in dates and game.status != "locked"):
        yield _fault(game, "is not on a date of its stage of the play-offs")
        return
    that_day = [other for other in others if other.date == game.date and _is_on(other)]
    offered = places_for(league, pairing.playoffs.division, game)
    taken = [place for other in that_day if (place := place_of(league, other)).venue]
    own = [place for place in offered if _agrees(game, place)]
    if not own and game.status == "locked" and game.venue not in league.grounds.booked:
        own = [place_of(league, game)]
    if not own:
        yield _fault(game, "has no time or place that is open to it")
    elif all(any(league.grounds.clash(place, other) for other in taken) for place in own):
        yield _fault(game, f"is at {game.where or own[0].where}, which is taken")
    for earlier in filter(_is_on, before):
        if not _is_rested(league, earlier, game, pairing.playoffs.rest):
            yield _fault(game, f"comes too soon after {earlier.title} ({earlier.when})")
    if not set(game.teams).isdisjoint(league.division_of):
        yield from _rule_faults(league, pairing, game, that_day)


def place_of(league: League, game: Game) -> Place:
    """What a listed game takes up, whether or not its teams are known."""
    grounds, host = league.grounds, league.grounds.provider(*game.teams)
    hosts = [host] if host in league.division_of else league.named_sets.get(game.division, ())
    for team in hosts[:1] or league.team_names[:1]:
        for place in grounds.places_even_closed(team, game.date):
            if _agrees(game, place) and (game.venue or team == host):
                return place
    minutes = range(24 * 60)
    if game.time:
        minutes = range(minute_of(game.time), minute_of(game.time) + (league.season.minutes or 1))
    return Place(game.date, game.time, game.venue, game.pitch, minutes)


def _agrees(game: Game, place: Place) -> bool:
    """What the league or the list does not say cannot differ."""
    pairs = ((game.time, place.time), (game.venue, place.venue), (game.pitch, place.pitch))
    return all(listed == offered for listed, offered in pairs if listed and offered)


def _is_on(game: Game) -> bool:
    return bool(game.result) or game.status != "postponed"


def _is_rested(league: League, earlier: Game, game: Game, rest: int) -> bool:
    if not (earlier.date and game.date):
        return True
    if earlier.date != game.date:
        return earlier.date < game.date
    return place_of(league, earlier).minutes.stop + rest <= place_of(league, game).minutes.start


def _rule_faults(
    league: League, pairing: Pairing, game: Game, that_day: Sequence[Game]
) -> Iterator[Fault]:
    """What the game adds to the day's deviations. Only a team that is known can have any."""
    known, calendar = league.division_of, league.calendar
    if not set(game.teams) <= known.keys():
        return
    day = [other for other in that_day if set(other.teams) <= known.keys()]
    day = [replace(g, round=calendar.round_at(g.date, g.time)) for g in (*day, game)]
    without, whole = Schedule(league, day[:-1], Past()), Schedule(league, day, Past())
    for number, rule in league.active_rules():
        if rule.rule in _RULES_OF_A_DAY:
            before = {(f.teams, f.when): f.deviation for f in rule.score(without)}
            for finding in rule.score(whole):
                added = finding.deviation - before.get((finding.teams, finding.when), 0)
                if added > 0:
                    message = f"Rule {number}, in the {pairing.tie.name.lower()}: {finding.message}"
                    yield number, Finding(added, 0, message, game.teams, game.date)


def _fault(game: Game, what: str, past: bool = False) -> Fault:
    return None, Finding(1, int(past), f"{game.title} ({game.when}) {what}", game.teams, game.date)
