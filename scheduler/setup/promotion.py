"""Who goes up and who goes down, from the final tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from scheduler import words
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.standings.table import Standing, tables_of


@dataclass(frozen=True)
class Promotions:
    moves: dict[str, str]
    """The new division of each team that moves, as `next_season` takes them."""
    places: dict[str, int]
    """Where each team finished."""
    doubts: tuple[str, ...]
    """What the tables do not settle."""


def promotions(season: Season, places: int | None = None) -> Promotions:
    """Divisions are ranked in the league's order. `places` is for each, in place of its own keys.

    A team that has withdrawn takes a relegation place.
    """
    league, moves, doubts = season.shaped, dict[str, str](), list[str]()
    tables = {table.division: table for table in tables_of(league, season.listed)}
    divisions = [division for division in league.divisions if division.name in tables]
    rows = {
        d.name: [r for r in tables[d.name].rows if r.team not in d.withdrawn] for d in divisions
    }

    def move(order: Sequence[Standing], count: int, to: str) -> None:
        for row in order[:count]:
            if row.team in moves:
                raise InputError(f"{row.team} would go both up and down; let fewer teams move.")
            moves[row.team] = to
        doubts.extend(_ties_across(order, count))

    for upper, lower in pairwise(divisions):
        up, down = (lower.promoted, upper.relegated) if places is None else (places, places)
        move(rows[lower.name], up, upper.name)
        move(rows[upper.name][::-1], max(0, down - len(upper.withdrawn)), lower.name)
    for name, own in rows.items():
        if moves and (waiting := [row.team for row in own if row.to_play]):
            doubts.append(f"{name} is not final: results are missing for {words.listing(waiting)}.")
    finishes = {row.team: row.position for own in rows.values() for row in own}
    return Promotions(moves, finishes, tuple(doubts))


def _ties_across(order: Sequence[Standing], count: int) -> Iterator[str]:
    if 0 < count < len(order) and order[count - 1].position == order[count].position:
        level = (row.team for row in order if row.position == order[count].position)
        yield f"No tie-break parts {words.listing(level)}; decide which of them moves."
