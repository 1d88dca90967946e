"""Whether the games at a venue with slots have one each."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.grounds import Grounds
from scheduler.competition.schedule import Schedule, Use
from scheduler.competition.slots import Place
from scheduler.competition.tables import Venue


def without_slot(schedule: Schedule, game: Game, venue: Venue) -> str | None:
    """Why the game has none, if so."""
    grounds = schedule.league.grounds
    if grounds.slots_for(game, venue):
        return None
    if game.date is None:
        return "has no date, and so no slot"
    there = [slot.place for slot in grounds.permits.on(venue.name, game.date)]
    if not there:
        return f"has no slot: {venue.name} has none that day"
    if any(game.time in (None, p.time) and game.pitch in ("", p.pitch) for p in there):
        return f"is in a slot at {game.where or venue.name} that is not open to it"
    offered = grounds.places(grounds.provider(*game.teams), game.date)
    times = {p.time for p in offered if p.venue == venue.name and game.pitch in ("", p.pitch)}
    starts = words.listing(map(words.clock, sorted(filter(None, times))), "or")
    hint = f"; slots there start at {starts}" if starts else ""
    return f"has no slot at {game.where or venue.name}{hint}"


def double_bookings(
    grounds: Grounds, venue: Venue, uses: Sequence[tuple[Use, list[Place]]]
) -> Iterator[list[Use]]:
    """Of one day, whose games each come with the places that the list leaves them.

    A game with no pitch or time in the list needs only that one of those be free.
    """
    settled: list[tuple[Use, Place]] = []
    choosing: list[tuple[Use, list[Place]]] = []
    for use, slots in uses:
        game = use.game
        if len(slots) == 1:
            settled.append((use, slots[0]))
        elif slots:
            choosing.append((use, slots))
        elif use.minutes and (use.pitch or venue.all_pitches == ("",)):
            settled.append((use, Place(game.date, use.time, venue.name, use.pitch, use.minutes)))
    for (first, one), (second, other) in combinations(settled, 2):
        if grounds.clash(one, other):
            yield [first, second]
    choices = [
        [slot for slot in slots if not any(grounds.clash(slot, taken) for _, taken in settled)]
        for _, slots in choosing
    ]
    if choosing and not _can_all_choose(grounds, choices):
        yield [use for use, _ in choosing]


def _can_all_choose(grounds: Grounds, choices: list[list[Place]]) -> bool:
    """A matching settles it, unless the slots that it picks overlap each other."""
    holder: dict[Place, int] = {}

    def seat(game: int, tried: set[Place]) -> bool:
        for slot in choices[game]:
            if slot not in tried:
                tried.add(slot)
                if slot not in holder or seat(holder[slot], tried):
                    holder[slot] = game
                    return True
        return False

    if not all(seat(game, set()) for game in range(len(choices))):
        return False
    for pair in combinations(holder, 2):
        if grounds.clash(*pair):
            rests = ([[s for s in own if s != dropped] for own in choices] for dropped in pair)
            return any(_can_all_choose(grounds, rest) for rest in rests)
    return True
