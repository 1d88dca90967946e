"""What a published list leaves unsaid stays unsaid.

The formula gives every game still to be played a time, a venue and perhaps a pitch, to be sure that
there is room for it. A game that stays does not take them from there.
"""

from collections.abc import Sequence
from dataclasses import replace

from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, in_playing_order
from scheduler.fixtures.changes import match_up
from scheduler.fixtures.moves import Move
from scheduler.league.model import League


def with_played_as_listed(old: Sequence[Game], new: Sequence[Game], past: Past) -> list[Game]:
    same, moves = match_up(old, new)
    games = [before if past.is_played(before) else after for before, after in same]
    return in_playing_order([*games, *(move.new for move in moves if move.new)])


def with_blanks_kept(league: League, old: Sequence[Game], new: Sequence[Game]) -> list[Game]:
    same, moves = match_up(old, new)
    games = [_as_blank(league, before, after) for before, after in same]
    games += [move.new for move in moves if move.new]
    if old and not any(game.pitch for game in old):
        games = [replace(game, pitch="") for game in games]
    return in_playing_order(games)


def _as_blank(league: League, before: Game, after: Game) -> Game:
    """No venue means the first choice, so any other has to be written down."""
    own = league.grounds.own_venues(league.grounds.provider(*after.teams))
    is_implied = not before.venue and bool(own) and after.venue == own[0].name
    return replace(
        after,
        time=after.time if before.time else None,
        venue="" if is_implied else after.venue,
        pitch=after.pitch if before.pitch else "",
    )


def filled_in(old: Sequence[Game], new: Sequence[Game]) -> list[Move]:
    """The games that keep their date, and have had to be given a time, a venue or a pitch."""
    return [
        Move(before, after)
        for before, after in match_up(old, new)[0]
        if any(
            getattr(after, field) and not getattr(before, field)
            for field in ("time", "venue", "pitch")
        )
    ]
