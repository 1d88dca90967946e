"""Finds the games that hard tallies leave one place, which a search would be slow to hit upon."""

from collections.abc import Iterator

from scheduler.local_search.timetable import HOSTING, NONE, Costs, Design, Tier


def with_pins(design: Design, costs: Costs) -> Design:
    """The same design, with each such game fixed in its place."""
    games = list(design.games)
    replays = {game.replayed_by for game in games}
    between: dict[tuple[int, int], list[int]] = {}
    for number, game in enumerate(games):
        if game.replayed_by == NONE and number not in replays:
            teams = design.pairings[game.pairing][:2]
            between.setdefault((teams[game.host], teams[1 - game.host]), []).append(number)
    for host, guest, place in _required(design, costs):
        round = design.rounds_of_places[place]
        fitting = [
            number
            for number in between.get((host, guest), ())
            if games[number].round == round
            or (not games[number].fixed and round in design.stages[games[number].stage])
        ]
        if fitting:
            number = max(fitting, key=lambda number: games[number].round == round)
            games[number] = games[number]._replace(round=round, place=place, fixed=True)
    return design._replace(games=games)


def _required(design: Design, costs: Costs) -> Iterator[tuple[int, int, int]]:
    """As host, guest and place."""
    for layout, terms, penalty in costs.tallies:
        if penalty.tier != Tier.HARD or len(terms) != 1:
            continue
        ((host, sides, opponents, _),) = terms
        guests, excluding = costs.opponent_sets[opponents]
        if sides != HOSTING or excluding or len(guests) != 1 or design.teams[host].borrows:
            continue
        axis, spans = costs.layouts[layout]
        offer = design.offers[design.teams[host].offer]
        for values, low, _, _ in spans:
            places = [p for p in offer if costs.axes[axis][p] in values] if low > 0 else []
            if len(places) == 1:
                yield host, guests[0], places[0]
