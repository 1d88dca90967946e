"""The constraints that make the variables a season."""

from itertools import combinations, pairwise, product

from satcore.circuit import FALSE, TRUE
from satcore.encodings.all_different import all_different, symmetric_all_different
from scheduler.competition.aspects import Structure
from scheduler.competition.legs import Leg
from scheduler.competition.tables import Crossover, Division
from scheduler.constraints.sites import opponents_of
from scheduler.formula.bending import host_half_each, host_half_of_all
from scheduler.formula.pairings import Pair, Pairing, crossing_pairs, has_changes, staying_pairs
from scheduler.formula.variables import MatchVariables, replays


def add_pair(variables: MatchVariables, pair: Pair, pairing: Pairing) -> None:
    if not pairing.most:
        return
    circuit, meet = variables.circuit, variables.meet[pair]
    copies = variables.copies[variables.league.division_of[pair[0]].name]
    stages = [s for s in pairing.stages if s.most and not (s.rounds and s.rounds[0] in copies)]
    for stage in stages:
        circuit.between([meet[round] for round in stage.rounds], stage.least, stage.most)
    rounds = [round for stage in stages for round in stage.rounds if meet[round] != FALSE]
    _one_hosts_the_other(variables, pair, rounds)
    if copies:
        return
    if not all(pairing.hostings):
        _fix_host(variables, pair, rounds, TRUE if pairing.hostings[0] else FALSE)
    elif pairing.most > 1 and pairing.take_turns:
        first_hosts = circuit.new_var()
        variables.first_hosts[pair] = first_hosts
        for index, stage in enumerate(stages):
            _fix_host(variables, pair, stage.rounds, -first_hosts if index % 2 else first_hosts)
    elif min(pairing.hostings) < pairing.most:
        _share_hosting(variables, pair, pairing, rounds)


def _one_hosts_the_other(variables: MatchVariables, pair: Pair, rounds: list[int]) -> None:
    # Most of the formula is written here and in _fix_host, so they bypass Circuit.clause.
    flat, meet = variables.circuit.formula.flat_clauses, variables.meet[pair]
    (home_a, home_b), (away_a, away_b) = _sides(variables, pair)
    for r in rounds:
        apart = -meet[r]
        flat += (apart, home_a[r], home_b[r], 0, apart, away_a[r], away_b[r], 0)


def _fix_host(
    variables: MatchVariables, pair: Pair, rounds: list[int] | tuple[int, ...], first_hosts: int
) -> None:
    flat, meet = variables.circuit.formula.flat_clauses, variables.meet[pair]
    (home_a, home_b), (away_a, away_b) = _sides(variables, pair)
    second_hosts = -first_hosts
    for r in rounds:
        apart = -meet[r]
        if apart == TRUE:
            continue
        flat += (apart, second_hosts, home_a[r], 0, apart, second_hosts, away_b[r], 0)
        flat += (apart, first_hosts, away_a[r], 0, apart, first_hosts, home_b[r], 0)


def _sides(variables: MatchVariables, pair: Pair) -> list[list[list[int]]]:
    return [[side[team] for team in pair] for side in (variables.home, variables.away)]


def _share_hosting(
    variables: MatchVariables, pair: Pair, pairing: Pairing, rounds: list[int]
) -> None:
    circuit = variables.circuit
    there, back = ([variables.hosted(*way, r) for r in rounds] for way in (pair, pair[::-1]))
    for lits, (own, theirs) in ((there, pairing.hostings), (back, pairing.hostings[::-1])):
        circuit.between(lits, pairing.least - theirs, own)
    for round, one, other in zip(rounds, there, back, strict=True):
        circuit.clause(-variables.meet[pair][round], one, other)


def add_round(variables: MatchVariables, round: int) -> None:
    """A team has one game, or a bye."""
    division_of = variables.league.division_of
    teams = {t for t in variables.teams if round not in variables.copies[division_of[t].name]}
    games = {
        pair: variables.meet[pair][round]
        for pair, pairing in variables.pairings.items()
        if pair[0] in teams and pairing.stages and variables.meeting(*pair, round) != FALSE
    }
    byes = {team: -variables.plays[team][round] for team in variables.teams if team in teams}
    symmetric_all_different(variables.circuit, games, byes)


def add_division(variables: MatchVariables, division: Division, repairing: bool) -> None:
    league = variables.league
    legs = league.legs[division.name]
    changing = has_changes(league, division.teams[:1])
    if not (changing and repairing):
        _add_quotas(variables, division, legs)
    has_order = Structure("order", division.name) not in variables.loose
    if has_order and division.order == "paired":
        for leg, following in pairwise(legs):
            _replay_whole_rounds(variables, division, leg, following)
    elif has_order and not variables.copies[division.name]:
        _replay_by_clauses(variables, division, legs)
    if league.hosts_evenly(division) and Structure("turns", division.name) not in variables.loose:
        for pair in combinations(division.teams, 2):
            pairing = variables.pairings[pair]
            # Otherwise the most that each may host says it all.
            is_wide = pairing.most - pairing.least > 1
            if is_wide or pairing.least // 2 > max(0, pairing.least - min(pairing.hostings)):
                host_half_each(variables, pair, TRUE)
        for team in division.teams:
            host_half_of_all(variables, team, TRUE)
    if variables.is_plain(division):
        _add_implied_counts(variables, division, legs)
    elif not changing:
        # A team of another division may leave too, and take its games across with it.
        for team in (t for t in division.teams if not has_changes(league, opponents_of(league, t))):
            due = variables.games_due(team)
            variables.circuit.between(variables.plays[team], due, due)


def _has_legs(variables: MatchVariables, division: Division) -> bool:
    return division.has_legs and Structure("legs", division.name) not in variables.loose


def _add_quotas(variables: MatchVariables, division: Division, legs: tuple[Leg, ...]) -> None:
    """Where meetings are optional: part cycles, and the last leg of a team that withdraws."""
    league = variables.league
    moving = len({*division.withdrawn, *division.joined})
    if division.meetings:
        _add_totals(variables, division)
    if division.meetings or not (division.part_cycle or division.withdrawn):
        return
    for team in division.teams:
        own = [leg for leg in legs if team in leg.teams]
        for run in [[leg] for leg in own] if _has_legs(variables, division) else [own]:
            rounds = [round for leg in run for round in leg.rounds]
            due = sum(leg.games_each or len(leg.teams) - 1 for leg in run)
            gone = sum(round not in league.stay[team] for round in rounds)
            if division.matches is not None or not (gone or any(leg.games_each for leg in run)):
                continue
            if not _has_legs(variables, division):  # A joiner may play before its first leg.
                rounds = [round for leg in legs for round in leg.rounds]
            games = [variables.meeting(team, other, r) for other in division.teams for r in rounds]
            variables.circuit.between(games, due - gone - len(run) * (moving - bool(gone)), due)


def _add_totals(variables: MatchVariables, division: Division) -> None:
    """Games against a team that withdraws may be lost. Those against one that joins are extra."""
    league = variables.league
    ranges = league.meeting_ranges[division.name]
    founders = [team for team in division.teams if team not in division.joined]
    for team in (team for team in founders if division.games and team not in division.withdrawn):
        due = variables.games_due(team) - league.crossover_games[team]
        lost = sum(ranges[frozenset((team, other))][1] for other in division.withdrawn)
        games = [variables.against(team, founders, round) for round in league.calendar.rounds]
        variables.circuit.between(games, due - lost, due)


def _replay_by_clauses(
    variables: MatchVariables, division: Division, legs: tuple[Leg, ...]
) -> None:
    sources = replays(variables.league, division)
    if not sources:
        return
    for leg, following in pairwise(legs):
        for pair, round in product(staying_pairs(division, leg, following), following.rounds):
            variables.circuit.equate(
                *(variables.meeting(*pair, r) for r in (round, sources[round]))
            )


def _replay_whole_rounds(
    variables: MatchVariables, division: Division, leg: Leg, following: Leg
) -> None:
    circuit, flat = variables.circuit, variables.circuit.formula.flat_clauses
    links = [circuit.formula.new_vars(len(following.rounds)) for _ in leg.rounds]
    all_different(circuit, links)
    meets = [variables.meet[pair] for pair in staying_pairs(division, leg, following)]
    whole = division.teams if variables.is_plain(division) else ()
    for round, row in zip(leg.rounds, links, strict=True):
        for later, link in zip(following.rounds, row, strict=True):
            for meet in meets:
                first, second = meet[round], meet[later]
                if first == second == FALSE:
                    continue
                flat += (
                    -link,
                    -first,
                    second,
                    0,
                    -link,
                    first,
                    -second,
                    0,
                    link,
                    -first,
                    -second,
                    0,
                )
            for team in whole:
                home, away = variables.home[team], variables.away[team]
                circuit.clause(-link, -home[round], away[later])
                circuit.clause(-link, -away[round], home[later])


def _add_implied_counts(
    variables: MatchVariables, division: Division, legs: tuple[Leg, ...]
) -> None:
    """These follow from the rest, but clause learning would take very long to find them."""
    circuit, size = variables.circuit, len(division.teams)
    copies, compact = variables.copies[division.name], variables.is_compact(division)
    sides = [variables.home] if compact else [variables.home, variables.away]
    season = [round for leg in legs for round in leg.rounds]
    spans = [(tuple(season), len(legs))]
    if _has_legs(variables, division):
        spans = [(leg.rounds, 1) for leg in legs]
    for rounds, cycles in spans:
        if rounds and rounds[0] in copies:
            continue
        games = cycles * (size - 1)
        if not compact:
            for team in division.teams:
                circuit.between([variables.plays[team][round] for round in rounds], games, games)
        if len(rounds) * (size // 2) == games * size // 2:
            for side, round in product(sides, rounds):
                circuit.between([side[t][round] for t in division.teams], size // 2, size // 2)
            continue
        for round in rounds:
            hosts = [variables.home[team][round] for team in division.teams]
            others = [-variables.away[team][round] for team in division.teams]
            circuit.between(hosts + others, size, size)
    if not copies:
        for team, side in product(division.teams, sides):
            circuit.between(side[team], *variables.home_games(team))


def add_crossover(variables: MatchVariables, crossover: Crossover, repairing: bool) -> None:
    league, circuit = variables.league, variables.circuit
    teams = league.members(crossover.divisions or ())
    if crossover.games is None or teams[0] not in variables.opponents:
        return
    moving = sum(league.stay[team] != league.calendar.rounds for team in teams)
    cycles = -(-2 * crossover.games // len(teams))
    pairs, rounds = crossing_pairs(league, crossover), league.calendar.select(crossover.rounds)
    for team in teams:
        others = {other for pair in pairs if team in pair for other in pair} - {team}
        games = [variables.against(team, others, round) for round in rounds]
        exempt = moving and (repairing or league.stay[team] != league.calendar.rounds)
        circuit.between(games, 0 if exempt else crossover.games - moving * cycles, crossover.games)
        for side in ("home", "away"):
            lits = [variables.against(team, others, round, side) for round in rounds]
            circuit.at_most(lits, (crossover.games + 1) // 2)
    if moving:
        return
    for name, round in product(crossover.divisions or (), rounds):
        # With an odd number of teams and no byes, one of them must play across.
        own = league.named_sets[name]
        if len(own) % 2:
            outside = set(variables.teams) - set(own)
            across = [variables.against(team, outside, round) for team in own]
            circuit.clause(*across, *(-variables.plays[team][round] for team in own))
