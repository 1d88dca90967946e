"""Duty teams for the annealer: enough games just before or after each start."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from scheduler.constraints.counting import Conditions, GamesOf, Span, Tally
from scheduler.constraints.spots import Spots
from scheduler.planning.parts import Part

_START = ("sitting", "venue", "minutes")


def duty_constraints(part: Part, spots: Spots) -> Iterator[Conditions]:
    """A game gives two teams. Whether they can share evenly is left to the checker."""
    grounds = part.league.grounds
    hosts = [GamesOf(team, "home") for team in part.teams if team in part.league.duty_teams]
    if not hosts:
        return
    pitches = Counter((spot.sitting, spot.venue, spot.minutes) for spot in spots.all)
    days = defaultdict(list)
    for sitting, venue, minutes in pitches:
        days[grounds.day_of(sitting), venue].append((sitting, venue, minutes))
    spans = list[Span]()
    for (day, venue), starts in days.items():
        for start in starts:
            near = [s for s in starts if grounds.are_consecutive(venue, day.date, start[2], s[2])]
            at_once = [other for other in starts if other[2] == start[2]]
            for needed in range(1, (pitches[start] + 1) // 2 + 1):
                group = len(spans) // 2
                spans += [
                    Span(at_once, 0, 2 * needed - 2, group=group),
                    Span(near, needed, None, group=group),
                ]
    yield Conditions([Tally(hosts, spans, _START)], 1)
