"""A knock-out laid out as a tree, for a page or a screen to draw."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.stages.ties import Tie, outcome_name
from scheduler.standings.scores import result_of
from scheduler.standings.stages.course import Course
from scheduler.standings.stages.pairing import Pairing
from scheduler.standings.stages.progress import Progress


class Side(NamedTuple):
    name: str
    """A team or, without the stage's own name, a placeholder."""
    is_known: bool
    scores: str
    has_won: bool


class Box(NamedTuple):
    """One tie. It takes the rows `top` to `bottom`, which hold those that lead to it too."""

    tie: Tie
    sides: tuple[Side, Side]
    games: tuple[Game, ...]
    top: int
    bottom: int

    @property
    def next_game(self) -> Game | None:
        """Its first without a result, or else its last."""
        return next((g for g in self.games if not g.result), self.games[-1] if self.games else None)


class Diagram(NamedTuple):
    stage: str
    title: str
    """Empty for the tree that ends in the final; the others are for lower places."""
    columns: tuple[tuple[Box, ...], ...]


def diagrams_of(league: Competition, games: Sequence[Game]) -> list[Diagram]:
    """The games must bear the league's names."""
    if not (league.knockouts or league.playoffs):
        return []
    courses = Progress(league, games).courses.values()
    return [diagram for own in courses if own.stage.places for diagram in _diagrams(own)]


def _diagrams(course: Course) -> list[Diagram]:
    stage, ties = course.stage, defaultdict[str, list[Pairing]](list)
    for pairing in course.pairings:
        ties[pairing.tie.name].append(pairing)
    winners = {outcome_name(stage.label, name, True): name for name in ties}
    feeders = {
        name: [winners[side] for side in course.sides[name] if side in winners] for name in ties
    }
    diagrams = []
    for root in (name for name in ties if not any(name in own for own in feeders.values())):
        columns = _columns(course, root, ties, feeders)
        diagrams.append(Diagram(stage.name, "" if root == "Final" else root, columns))
    return sorted(diagrams, key=lambda own: (len(own.title), own.title))


def _columns(
    course: Course, root: str, ties: dict[str, list[Pairing]], feeders: dict[str, list[str]]
) -> tuple[tuple[Box, ...], ...]:
    rows, columns = count(), defaultdict[int, list[Box]](list)

    def placed(name: str) -> Box:
        before = [placed(feeder) for feeder in feeders[name]]
        top = before[0].top if before else next(rows)
        box = _box(course, ties[name], top, before[-1].bottom if before else top)
        columns[box.tie.round].append(box)
        return box

    placed(root)
    return tuple(tuple(columns[round]) for round in sorted(columns))


def _box(course: Course, pairings: Sequence[Pairing], top: int, bottom: int) -> Box:
    stage, tie = course.stage, pairings[0].tie
    winner = course.name(outcome_name(stage.label, tie.name, True))
    played = list(map(course.as_played, pairings))

    def side(name: str) -> Side:
        scores = " ".join(filter(None, (_score(course.league, game, name) for game in played)))
        if course.is_known(name):
            return Side(name, True, scores, name == winner)
        short = name.removeprefix(f"{stage.label} ")
        if (earlier := course.known.came_from.get(name)) and earlier.stage is stage:
            number = earlier.tie.name.removeprefix(earlier.tie.heading)
            # The tree shows where a winner comes from, and a tie for lower places its losers.
            if name.endswith("winner") or not getattr(stage.entry, "double_elimination", False):
                short = name.rpartition(" ")[2] + number
        is_its_own = short != name and "#" not in name
        return Side(short[0].upper() + short[1:] if is_its_own else name, False, "", False)

    games = tuple(own.listed for own in pairings if own.listed)
    return Box(tie, (side(pairings[0].home), side(pairings[0].away)), games, top, bottom)


def _score(league: Competition, game: Game, team: str) -> str:
    result, index = result_of(league, game), int(team == game.away)
    if result is None or result.score is None:
        has_won = result is not None and result.winner == (1, -1)[index]
        return ("w/o" if result and result.manner == "walkover" else "won") if has_won else ""
    shoot_out = f" ({result.shoot_out[index]:g})" if result.shoot_out else ""
    return f"{result.score[index]:g}{shoot_out}"
