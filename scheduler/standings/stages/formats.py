"""How a knock-out, a division of finishers and a Swiss stage each go from round to round."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from random import Random

from scheduler.competition.game import Game
from scheduler.competition.stages.ties import Pair, Tie, outcome_name
from scheduler.standings.stages.course import Course
from scheduler.standings.stages.deciding import winner_of
from scheduler.standings.stages.draws import dealt, swiss_pairs
from scheduler.standings.table import Table


def _rounds(course: Course) -> list[list[Tie]]:
    return [list(ties) for _, ties in groupby(course.stage.ties, lambda tie: tie.round)]


def _hold_entrants(course: Course) -> None:
    for tie in course.stage.ties:
        if not tie.is_drawn:
            course.hold_to_played(tie, tie.sides, entrants_only=True)


def play_group(course: Course) -> None:
    _hold_entrants(course)
    for tie in course.stage.ties:
        names = {*tie.sides, *map(course.name, tie.sides)}
        course.pairings.append(course.pairing(tie, 0, tie.sides, partial(_is_between, names)))


def _is_between(names: set[str], game: Game) -> bool:
    return names.issuperset(game.teams)


def play_knockout(course: Course) -> None:
    _hold_entrants(course)
    stage, pool = course.stage, list(course.stage.entrants)
    for ties in _rounds(course):
        drawn = [tie for tie in ties if tie.is_drawn]
        sides = dict(zip(drawn, _draw(course, drawn, pool), strict=True)) if drawn else {}
        for tie in ties:
            _play_tie(course, tie, sides.get(tie, tie.sides))
        seated = {side for pair in sides.values() for side in pair}
        pool = [name for name in pool if name not in seated]
        pool += [outcome_name(stage.label, tie.name, True) for tie in drawn]


def _draw(course: Course, ties: Sequence[Tie], pool: Sequence[str]) -> list[Pair]:
    """The list holds the draw. Only the seats that it leaves open come out of the hat."""
    stage, came_from = course.stage, course.known.came_from
    # A name whose result has been corrected or erased still tells which tie the seat is for.
    meant = {team: side for side in pool if side in came_from for team in came_from[side].teams}
    meant |= {name: side for side in pool for name in (side, course.name(side))}
    listed = [
        course.find(tie.label(0), partial(course.is_on_its_days, turn=tie.turns[0])) for tie in ties
    ]
    seats, seated = [""] * (2 * len(ties)), set[str]()
    games = [(index, game) for index, game in enumerate(listed) if game]
    for index, game in sorted(games, key=lambda own: (not own[1].result, not own[1].status)):
        for offset, team in enumerate(game.teams):
            if (side := meant.get(team)) and side not in seated:
                seats[2 * index + offset] = side
                seated.add(side)
    random = Random(f"{course.known.seed} {stage.name} {ties[0].round}")
    if ties[0].round or not getattr(stage.entry, "keep_apart", ()):
        return dealt(seats, pool, lambda first, second: False, random)
    return dealt(seats, pool, partial(course.league.stages.are_apart, stage), random)


def _play_tie(course: Course, tie: Tie, sides: Pair) -> None:
    stage, known = course.stage, course.known
    course.sides[tie.name] = sides
    course.hold_to_played(tie, sides)
    names = {*sides, *map(course.name, sides)}
    if stage.draw == "seeded" and course.is_known(*map(course.name, sides)):
        seeds = list(map(course.name, stage.entrants))
        ranks = [seeds.index(name) if name in seeds else 0 for name in map(course.name, sides)]
        sides = sides[::-1] if ranks[0] > ranks[1] else sides
    played, winner = list[Game](), ""
    for number in range(len(tie.turns)):
        hosted = sides[::-1] if number % 2 else sides
        pairing = course.pairing(tie, number, hosted, lambda g: not names.isdisjoint(g.teams))
        if winner and not (pairing.listed and pairing.listed.result):
            course.surplus += [pairing.listed] if pairing.listed else []
            continue
        course.pairings.append(pairing)
        if (game := course.as_played(pairing)).result:
            played.append(game)
        winner = winner or winner_of(course.league, tie, played, course.left)
    last = course.pairings[-1]
    if len(played) == len(tie.turns) and not winner:
        level = "leaves the tie level" if len(played) > 1 else "names no winner"
        known.notices.append(
            f'{last.label}, {played[-1].title}: "{played[-1].result}" {level}. Write it like'
            f' "1-1 (4-3 pens)" or "1-1, awarded to {played[-1].home}".'
        )
    for wins in (True, False):
        name = outcome_name(stage.label, tie.name, wins)
        known.came_from[name] = last
        known.reach[name] = course.reach(last.home) | course.reach(last.away)
        if winner:
            known.teams[name] = winner if wins else played[0].opponent_of(winner)


def play_swiss(course: Course, table_of: Callable[[Sequence[str]], Table]) -> list[str]:
    """Gives the teams that have had a bye, once for each. `table_of` takes those too."""
    byes, earlier = list[str](), course.pairings[:]
    teams = list(map(course.name, course.stage.entrants))
    for ties in _rounds(course):
        on_its_days = partial(course.is_on_its_days, turn=ties[0].turns[0])
        listed = [course.find(tie.name, on_its_days) for tie in ties]
        is_due = course.is_known(*teams) and all(
            course.as_played(p).result for p in course.pairings
        )
        order = [row.team for row in table_of(byes).rows] if is_due and earlier else teams
        pairs = _swiss_round(course, ties, listed, order if is_due else [], byes)
        after = [own.key for own in earlier]
        earlier = [course.pairing(t, 0, p, on_its_days) for t, p in zip(ties, pairs, strict=True)]
        course.pairings += [
            own._replace(after=tuple((key, own.home) for key in after)) for own in earlier
        ]
        if any(course.as_played(own).result for own in earlier):
            playing = {team for own in earlier for team in own.teams}
            byes += [team for team in teams if team not in playing] if is_due else []
    return byes


def _swiss_round(
    course: Course,
    ties: Sequence[Tie],
    listed: Sequence[Game | None],
    order: Sequence[str],
    byes: Sequence[str],
) -> list[Pair]:
    """`order` is empty until the round can be paired. A round that has begun stands as listed."""
    has_begun = any(game.result for game in listed if game)
    teams, seen = course.league.stages.reach(course.stage.name), Counter[str]()
    fixed = {}
    for index, game in enumerate(listed):
        if game and (has_begun or game.status == "locked") and teams.issuperset(game.teams):
            seen.update(game.teams)
            if all(seen[team] == 1 for team in game.teams):
                fixed[index] = game.teams
    if not order:
        return [fixed.get(index, tie.sides) for index, tie in enumerate(ties)]
    rest = [team for team in order if not any(team in pair for pair in fixed.values())]
    pairs = swiss_pairs(rest, {frozenset(own.teams) for own in course.pairings}, byes)
    if pairs is None:
        pairs = swiss_pairs(rest, (), byes) or []
        course.known.notices.append(
            f"No pairing without a rematch was found for {course.stage.name}"
            f" {ties[0].heading.lower()}, so it goes by the table alone."
        )
    fresh = iter(pairs)
    return [fixed.get(index) or next(fresh) for index in range(len(ties))]
