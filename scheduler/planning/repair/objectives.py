"""What a repair minimises. Each objective is a list of (weight, literal), paid when it is true."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from satcore.circuit import FALSE, TRUE
from satcore.formula import Model, holds
from scheduler.competition.game import Game
from scheduler.encoding.duties import cover_counts
from scheduler.encoding.encoding import merged
from scheduler.formula.count import Count
from scheduler.formula.lowering import deviation_terms, relax
from scheduler.formula.season import SeasonVariables
from scheduler.planning.repair.literals import keeps_date, keeps_dates, keeps_place, keeps_time
from scheduler.planning.repair.postponed import day_of, distances, postponements, scatter
from scheduler.planning.repair.published import Published

Objective = list[tuple[int, int]]


def lost_games(published: Published, variables: SeasonVariables) -> Objective:
    """The published games that are lost, of those that could be kept."""
    dated = published.league.calendar.dated
    games = {(g.teams, dated and g.date, g.round): g for g in published.games}.values()
    alike: dict[object, list[Game]] = defaultdict(list)
    for game in games:
        alike[game.teams, (dated and game.date) or game.round].append(game)
    # In a season of three mirrored legs, two games can share one literal.
    kept = Counter(
        lit for own in alike.values() for lit in keeps_dates(variables, own[0], len(own))
    )
    return [(weight, -lit) for lit, weight in kept.items() if lit != FALSE]


def new_games(variables: SeasonVariables, lost: Objective) -> int:
    """The games that count as changed even if none of `lost` is."""
    return variables.total_games() - sum(weight for weight, _ in lost)


def lost_by_round(published: Published, variables: SeasonVariables) -> list[Objective]:
    """The terms of `lost_games` in groups: where all teams play, no game leaves a round alone."""
    weights = {lit: weight for weight, lit in lost_games(published, variables) if lit != FALSE}
    groups: dict[object, Objective] = defaultdict(list)
    for game in sorted(published.games, key=lambda game: game.round):
        lost = -keeps_date(variables, game)
        if weight := weights.pop(lost, 0):
            division = published.league.division_of[game.home].name
            groups[division, game.round, weight].append((weight, lost))
    return list(groups.values())


def retimings(published: Published, variables: SeasonVariables) -> Objective:
    """The games that keep their date but not their time; after those, their venue or pitch.

    One changed start time outweighs every change of place.
    """
    if not (published.league.venues or published.league.grounds.timed):
        return []
    times, places, all_of = [], [], variables.circuit.all_of
    for game in published.games:
        if published.past.is_played(game) or _is_held(variables, game):
            continue
        if (kept := keeps_date(variables, game)) != FALSE:
            if (on_time := keeps_time(variables, game)) != kept:
                times.append(all_of((kept, -on_time)))
            if (in_place := keeps_place(variables, game)) != kept:
                places.append(all_of((kept, -in_place)))
    return merged([*((len(places) + 1, lit) for lit in times), *((1, lit) for lit in places)])


def _is_held(variables: SeasonVariables, game: Game) -> bool:
    """Whether it keeps its round and its host, and has no choice of place there."""
    options = variables.bookings.options.get((game.home, game.round), {})
    return [*options.values()] == [TRUE] and variables.meeting(*game.teams, game.round) == TRUE


def after_cost(
    published: Published, variables: SeasonVariables, model: Model, settled: set[int]
) -> Iterator[Objective]:
    """What decides among repairs of equal changes and cost, the weightiest first.

    `model` is any of those repairs, and `settled` are literals that hold in all of them.
    """
    waiting = {each.game for each in published.waiting}
    others = [game for game in published.games if not (game in waiting or published.is_fixed(game))]
    others = [game for game in others if keeps_date(variables, game) not in settled]
    kept = [keeps_date(variables, game) for game in others]
    yield _dropped_games(published, variables)
    yield merged(
        [t for c in cover_counts(variables) for t in deviation_terms(variables.circuit, c)]
    )
    yield _swapped_hosts(published, variables)
    yield distances(variables, ((each, FALSE) for each in published.waiting))
    if not all(abs(lit) < len(model) and holds(model, lit) for lit in kept):
        yield distances(variables, zip(postponements(published.games, others), kept, strict=True))
    yield scatter(variables, published.waiting)
    yield _renumberings(published, variables)


def _swapped_hosts(published: Published, variables: SeasonVariables) -> Objective:
    """Only a pair with an uneven share of home games has one to lose."""
    listed, terms = Counter(game.teams for game in published.games), []
    for (host, guest), count in listed.items():
        if count > listed[guest, host] and (host, guest) in variables.meet:
            meets = variables.meet[host, guest]
            hosted = [variables.hosted(host, guest, r) for r, m in enumerate(meets) if m != FALSE]
            terms += [(1, lit) for lit in relax(variables.circuit, Count(hosted, count, None))]
    return merged(terms)


def _dropped_games(published: Published, variables: SeasonVariables) -> Objective:
    """Where some meetings are optional, a game that moves could be traded for another pair's."""
    listed, terms = Counter(frozenset(game.teams) for game in published.games), []
    for pair, pairing in variables.pairings.items():
        due = min(listed[frozenset(pair)], pairing.most)
        if due > pairing.least:
            count = Count(variables.meet[pair], due, None)
            terms += [(1, lit) for lit in relax(variables.circuit, count)]
    return merged(terms)


def _renumberings(published: Published, variables: SeasonVariables) -> Objective:
    """The games that keep their date, but not their round."""
    terms = []
    for game in published.games:
        if game.round in variables.calendar.rounds and not published.is_fixed(game):
            rounds = variables.bookings.rounds_reaching(day_of(variables, game))
            if len(rounds) > 1 and (kept := keeps_date(variables, game)) != FALSE:
                in_round = variables.meeting(*game.teams, game.round)
                terms.append((1, variables.circuit.all_of((kept, -in_round))))
    return merged(terms)
