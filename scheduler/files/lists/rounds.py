"""Working out rounds for a list that gives none.

No team is ever given two games in one round. Games that were played away from their round's date
are strays: each takes a round in which both of its teams are free.
"""

import datetime as dt
import heapq
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from scheduler import limits
from scheduler.competition.game import Game, games_per_team
from scheduler.errors import InputError
from scheduler.league.model import League

Block = list[int]
"""Games, by their place in the list, of which no two share a team."""

_LONGEST_ROUND_DAYS = 6
_SAME_WEEKEND_DAYS = 3
_ANY_ROUND = -1


def with_rounds(games: Sequence[Game], league: League | None) -> list[Game]:
    """A game that fits no round of the league is left with round 0."""
    dated = league is not None and league.calendar.dated and any(game.date for game in games)
    rounds = _by_calendar(games, league) if league and dated else _by_list(games)
    numbers = {index: number for number, block in enumerate(rounds, 1) for index in block}
    return [replace(game, round=numbers.get(index, 0)) for index, game in enumerate(games)]


def _by_list(games: Sequence[Game]) -> list[Block]:
    """The fullest runs of days are the rounds, with as few others as the strays need."""
    busiest = max(games_per_team(games).values(), default=0)
    if busiest > limits.ROUNDS:
        raise InputError(f"a team has over {limits.ROUNDS} games; give one season at a time")
    blocks = _runs_of_days(games)
    by_size = sorted(range(len(blocks)), key=lambda number: -len(blocks[number]))
    chosen = set(by_size[:busiest])
    chosen.update(n for n in by_size if 2 * len(blocks[n]) > len(blocks[by_size[0]]))
    block_of = {index: number for number, block in enumerate(blocks) for index in block}
    while True:
        rounds = [list(blocks[number]) for number in sorted(chosen)]
        strays = [index for index in range(len(games)) if block_of.get(index) not in chosen]
        left = _place(games, rounds, [games[block[0]].date for block in rounds], strays)
        wanted = Counter(block_of[index] for index in left if index in block_of)
        if not wanted:
            return rounds + _layers(games, left)
        chosen.update(number for number, _ in wanted.most_common(1 + len(wanted) // 8))


def _layers(games: Sequence[Game], indexes: Sequence[int]) -> list[Block]:
    """Each game goes just after the last one of either of its teams."""
    layers: dict[int, Block] = defaultdict(list)
    depth: Counter[str] = Counter()
    for index in sorted(indexes, key=lambda index: games[index].time or dt.time.min):
        home, away = games[index].teams
        depth[home] = depth[away] = max(depth[home], depth[away]) + 1
        layers[depth[home]].append(index)
    return list(layers.values())


def _days(games: Sequence[Game]) -> dict[dt.date, list[Block]]:
    by_date: dict[dt.date, list[int]] = defaultdict(list)
    for index, game in enumerate(games):
        if game.date:
            by_date[game.date].append(index)
    return {date: _layers(games, by_date[date]) for date in sorted(by_date)}


def _runs_of_days(games: Sequence[Game]) -> list[Block]:
    """Cuts the days into runs, so that the sum of the squares of their sizes is greatest."""
    days = [(date, layer) for date, layers in _days(games).items() for layer in layers]
    teams = [{team for index in layer for team in games[index].teams} for _, layer in days]
    best = [(0, 0)]
    for end, (last, _) in enumerate(days):
        seen, choices = set[str](), []
        for start in range(end, -1, -1):
            if (last - days[start][0]).days > _LONGEST_ROUND_DAYS or seen & teams[start]:
                break
            seen |= teams[start]
            choices.append((best[start][0] + len(seen) ** 2, start))
        best.append(max(choices))
    runs, end = [], len(days)
    while end:
        start = best[end][1]
        runs.append([index for _, layer in days[start:end] for index in layer])
        end = start
    return runs[::-1]


def _place(
    games: Sequence[Game],
    rounds: list[Block],
    dates: Sequence[dt.date | None],
    strays: Sequence[int],
    allowed: Callable[[Game], int] = lambda game: _ANY_ROUND,
) -> list[int]:
    """Adds strays to `rounds`, those with least choice first, and returns the ones left over.

    Sets of rounds are bit masks.
    """
    free: dict[str, int] = defaultdict(lambda: (1 << len(rounds)) - 1)
    for number, block in enumerate(rounds):
        for team in (team for index in block for team in games[index].teams):
            free[team] &= ~(1 << number)
    waiting = {index: allowed(games[index]) for index in strays}
    of_team: dict[str, list[int]] = defaultdict(list)
    for index in strays:
        for team in games[index].teams:
            of_team[team].append(index)

    def choices(index: int) -> int:
        return free[games[index].home] & free[games[index].away] & waiting[index]

    queue, left = sorted((choices(index).bit_count(), index) for index in strays), []
    while queue:
        if (index := heapq.heappop(queue)[1]) not in waiting:
            continue
        mask, game = choices(index), games[index]
        del waiting[index]
        if not mask:
            left.append(index)
            continue
        number = min(
            (n for n in range(mask.bit_length()) if mask >> n & 1),
            key=lambda n: _remoteness(game.date, dates[n]),
        )
        rounds[number].append(index)
        for team in game.teams:
            free[team] &= ~(1 << number)
            for other in waiting.keys() & of_team[team]:
                heapq.heappush(queue, (choices(other).bit_count(), other))
    return left


def _remoteness(played: dt.date | None, due: dt.date | None) -> tuple[bool, int]:
    """Games are put back far more often than they are brought forward."""
    late = (played - due).days if played and due else 0
    return late < -_SAME_WEEKEND_DAYS, abs(late)


def _by_calendar(games: Sequence[Game], league: League) -> list[Block]:
    calendar = league.calendar
    rounds: list[Block] = [[] for _ in calendar.rounds]
    busy: set[tuple[str, int]] = set()
    for date, layers in _days(games).items():
        for index in (index for layer in layers for index in layer):
            home, away = games[index].teams
            for number in calendar.rounds_on(date):
                if (home, number) not in busy and (away, number) not in busy:
                    busy |= {(home, number), (away, number)}
                    rounds[number - 1].append(index)
                    break
    strays = sorted(set(range(len(games))).difference(*rounds))
    dates = [calendar.date(number) for number in calendar.rounds]
    if any(games[index].date not in calendar.reserve for index in strays):
        # Rounds spread over several days, which is how `import` saw them too.
        own = _by_list(games)
        if len(own) == len(rounds) and all(
            any(games[index].date == date for index in block)
            for block, date in zip(own, dates, strict=True)
        ):
            return own
    _place(games, rounds, dates, strays, _open_rounds(games, rounds, league))
    return rounds


def _open_rounds(
    games: Sequence[Game], rounds: Sequence[Block], league: League
) -> Callable[[Game], int]:
    met: dict[frozenset[str], set[int]] = defaultdict(set)
    for number, block in enumerate(rounds, 1):
        for index in block:
            met[frozenset(games[index].teams)].add(number)
    in_use = sum(1 << number for number, block in enumerate(rounds) if block)

    def allowed(game: Game) -> int:
        if game.date in league.season.skip and not game.result:
            return 0
        # An empty round is a date added since, unless its games are known to have been moved.
        is_moved = game.result or game.date in (None, *league.calendar.reserve)
        mask = _ANY_ROUND if is_moved else in_use
        division = league.division_of.get(game.home)
        if not division or not division.has_legs or game.away not in division.teams:
            return mask
        legs = (leg.rounds for leg in league.legs[division.name])
        unmet = filter(met[frozenset(game.teams)].isdisjoint, legs)
        return mask & sum(1 << (number - 1) for leg in unmet for number in leg)

    return allowed
