"""Which games of a list are ties of a later stage, and which are the divisions' own."""

from collections import Counter
from collections.abc import Callable, Sequence

from scheduler.competition.game import STAGE, Game, is_placeholder
from scheduler.competition.model import Competition
from scheduler.competition.stages.stage import Stage


def stage_games(league: Competition, games: Sequence[Game]) -> dict[int, str]:
    """By place in the list: what the tie's stage has under Division."""
    if not league.stages.labelled:
        return {}
    found, doubtful = {}, []
    for index, game in enumerate(games):
        if stage := _as_marked(league, game):
            found[index] = stage.label
        elif game.division not in league.stages.named or game.division in league.stages.labelled:
            doubtful.append(index)
    # A list may have lost its Stage and Division columns, and then dates tell.
    fits = {index: stage for index in doubtful if (stage := _on_its_date(league, games[index]))}
    others = (game for index, game in enumerate(games) if index not in found and index not in fits)
    met = Counter(frozenset(game.teams) for game in others) if fits else Counter()
    for index in sorted(fits, key=lambda index: games[index].day):
        pair = frozenset(games[index].teams)
        if met[pair] >= _meetings_due(league, games[index]):
            found[index] = fits[index].label
        met[pair] += 1
    return found


def _as_marked(league: Competition, game: Game) -> Stage | None:
    stages = league.stages
    stage = stages.labelled.get(game.division)
    if stage and (not stage.playoffs or game.extra(STAGE).casefold() in stage.labels):
        return stage
    sides = (league.aliases.get(name, name) for name in game.teams)
    names = [name for name in sides if name not in league.division_of]
    if not names and not game.extra(STAGE):
        return None
    label = game.extra(STAGE).casefold()
    if any(name not in stages.sources for name in names):
        # These are placeholders of a stage that has been renamed since.
        is_open = all(is_placeholder(name, game) for name in names)
        only = list(stages.labelled.values())
        return (stage or (only[0] if len(only) == 1 else None)) if is_open else None
    fitting = [
        own
        for own in stages.labelled.values()
        if (label in own.labels or (names and not label)) and _may_hold(league, own, game)
    ]
    return max(fitting, key=lambda own: _is_on_its_days(league, own, game), default=None)


def _may_hold(league: Competition, stage: Stage, game: Game) -> bool:
    stages = league.stages
    return all(
        name in stage.entrants
        or name in stages.reach(stage.name)
        or (name in stages.sources and stages.sources[name].stage == stage.name)
        for name in (league.aliases.get(team, team) for team in game.teams)
    )


def _is_on_its_days(league: Competition, stage: Stage, game: Game) -> bool:
    day = game.date if league.calendar.dated else game.round
    return any(day in (*own.own, *own.spare) for own in league.windows.of[stage.name])


def _on_its_date(league: Competition, game: Game) -> Stage | None:
    """A game that is listed under a division can be one of its play-offs, but no cup's tie."""
    stages = league.stages
    named = [stages.labelled[game.division]] if game.division in stages.labelled else []
    fitting = (own for own in named or stages.labelled.values() if _may_hold(league, own, game))
    return next((own for own in fitting if _is_on_its_days(league, own, game)), None)


def _meetings_due(league: Competition, game: Game) -> int:
    """The fewest that the pair has outside the later stages."""
    first, second = (league.division_of.get(league.aliases.get(t, t)) for t in game.teams)
    if first is None or first is not second:
        return bool(league.crossover_games[game.home] and league.crossover_games[game.away])
    if first.matches is not None:
        return sum({*match} == {*game.teams} for match in first.matches)
    pair = [league.aliases.get(team, team) for team in game.teams]
    return sum(leg.is_owed(*pair) for leg in league.legs[first.name])


def regular_games(league: Competition, games: Sequence[Game]) -> list[Game]:
    others = stage_games(league, games)
    return [game for index, game in enumerate(games) if index not in others]


def with_regular_games(
    league: Competition, games: Sequence[Game], change: Callable[[Sequence[Game]], list[Game]]
) -> list[Game]:
    """`change` keeps the order of the regular games, and the ties keep their places."""
    others = stage_games(league, games)
    if not others:
        return change(games)
    changed = iter(change(regular_games(league, games)))
    return [game if index in others else next(changed) for index, game in enumerate(games)]
