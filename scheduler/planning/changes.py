"""What differs between two fixture lists, why, and what each team must be told."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import mode

from scheduler.checker.report import Violation
from scheduler.league.game import Game, in_playing_order
from scheduler.league.model import League
from scheduler.planning.results import Changes, Move

Couples = list[tuple[Game, Game]]


def match_up(old: Sequence[Game], new: Sequence[Game]) -> tuple[Couples, list[Move]]:
    """The games that are the same, as (old, new); and the moves that account for the rest."""
    dated = any(game.date for game in old) and any(game.date for game in new)

    def identity(game: Game) -> object:
        return game.teams, (dated and game.date) or game.round

    same, gone, added = _couple(old, new, lambda game: (identity(game), game.round))
    renumbered, gone, added = _couple(gone, added, identity)
    moves = []
    # A game that kept its round with hosts swapped is likelier than two that traded places.
    for key in (
        lambda g: (frozenset(g.teams), g.round),
        lambda g: g.teams,
        lambda g: frozenset(g.teams),
    ):
        couples, gone, added = _couple(gone, added, key)
        moves += [Move(*couple) for couple in couples]
    moves += [Move(game, None) for game in gone] + [Move(None, game) for game in added]
    return same + renumbered, moves


def _couple(
    old: Sequence[Game], new: Sequence[Game], key: Callable[[Game], object]
) -> tuple[Couples, list[Game], list[Game]]:
    waiting: dict[object, list[Game]] = defaultdict(list)
    for game in in_playing_order(old):
        waiting[key(game)].append(game)
    couples, added = [], []
    for game in in_playing_order(new):
        if candidates := waiting.get(key(game)):
            couples.append((candidates.pop(0), game))
        else:
            added.append(game)
    return couples, [game for games in waiting.values() for game in games], added


def compare(old: Sequence[Game], new: Sequence[Game]) -> Changes:
    same, moves = match_up(old, new)
    retimed = [
        Move(before, after)
        for before, after in same
        if any(
            getattr(before, field)
            and getattr(after, field)
            and getattr(before, field) != getattr(after, field)
            for field in ("time", "venue", "pitch")
        )
    ]
    order = {id(game): i for i, game in enumerate(in_playing_order(m.old or m.game for m in moves))}
    return Changes(tuple(sorted(moves, key=lambda m: order[id(m.old or m.game)])), tuple(retimed))


def with_causes(changes: Changes, league: League, broken: Sequence[Violation]) -> Changes:
    """`broken`: what the old list breaks in this league."""
    broken = [violation for violation in broken if violation.invalidates]
    rules = {violation.rule for violation in broken}
    knock_on = (
        f"makes room for rule {broken[0].rule}" if len(rules - {None}) == len(rules) == 1 else ""
    )

    def explained(move: Move) -> Move:
        return replace(move, cause=_cause(move, league, broken) or knock_on)

    return Changes(tuple(map(explained, changes.moves)), tuple(map(explained, changes.retimed)))


def _cause(move: Move, league: League, broken: Sequence[Violation]) -> str:
    game, old = move.game, move.old
    for team in (
        game.teams if game.home in league.division_of and game.away in league.division_of else ()
    ):
        if move.new is None and team in league.division_of[team].withdrawn:
            return f"{team} has withdrawn"
        if old is None and team in league.division_of[team].joined:
            return f"{team} has joined"
    if old is None:
        return "it was missing from the list"
    if old.status == "postponed":
        return "postponed"
    sitting = league.calendar.sitting(old.round, old.date)
    for violation in broken:
        involved = set(violation.teams) & set(old.teams)
        is_pair = len(violation.teams) == 2 and violation.when is None
        then = violation.when is not None and violation.when in (sitting.round, old.date, old.round)
        if (
            then and involved and (len(involved) == 2 or not _is_about_a_game(violation, league))
        ) or (is_pair and len(involved) == 2):
            return violation.message
    return ""


def _is_about_a_game(violation: Violation, league: League) -> bool:
    rule = league.rules[violation.rule - 1] if violation.rule else None
    return len(violation.teams) == 2 and (rule is None or hasattr(rule, "matches"))


def describe_move(move: Move) -> str:
    old, new = move.old, move.new
    if old and new:
        moved_ground = new.where != old.where
        before, after = (
            f"{g.when}, {g.where}" if moved_ground and g.where else g.when for g in (old, new)
        )
        swap = f", now hosted by {new.home}" if new.home != old.home else ""
        return f"{old.title}: {before}{f' → {after}' if after != before else ''}{swap}"
    game = move.game
    place = f", {game.where}" if game.where and new else ""
    return f"{game.title}: {game.when}{place} is {'new' if new else 'cancelled'}"


def notices(changes: Changes, *, from_published: bool = False) -> dict[str, str]:
    """For each affected team, a message that is ready to send.

    It vouches for their other games only if the changes count from the list that teams hold.
    """
    lines: dict[str, list[str]] = defaultdict(list)
    for move in (*changes.moves, *changes.retimed):
        for team in move.game.teams:
            lines[team].append(f"- {describe_move(move)}")
    closing = ["All your other games stay as published."] if from_published else []
    return {
        team: "\n".join([f"Fixture changes for {team}:", *own, *closing])
        for team, own in sorted(lines.items())
    }


def carried_over(league: League, old: Sequence[Game], new: Sequence[Game]) -> list[Game]:
    """The new games, with all that the old list knew of them and the league does not decide."""
    if not league.calendar.dated:
        dates = {round: _usual_date(old, round) for round in league.calendar.rounds}
        same, moves = match_up([replace(game, date=None) for game in old], new)
        originals = {(game.teams, game.round): game for game in old}
        same = [(originals[before.teams, before.round], after) for before, after in same]
    else:
        dates = {}
        same, moves = match_up(old, new)
    games = [
        replace(
            before,
            round=after.round,
            time=after.time or before.time,
            venue=after.venue or before.venue,
            pitch=after.pitch
            if after.venue and (after.pitch or after.venue != before.venue)
            else before.pitch,
        )
        for before, after in same
    ]
    for move in moves:
        if move.new:
            before = move.old or move.new
            at_home = before if before.home == move.new.home else _usual_home(old, move.new)
            game = replace(
                move.new,
                date=move.new.date or dates.get(move.new.round),
                time=move.new.time or at_home.time,
                venue=move.new.venue or at_home.venue,
                extras=before.extras,
            )
            games.append(game)
    return in_playing_order(games)


def _usual_date(games: Sequence[Game], round: int) -> dt.date | None:
    dates = [game.date for game in games if game.round == round and game.date]
    return mode(dates) if dates else None


def _usual_home(games: Sequence[Game], game: Game) -> Game:
    """The game with its host's usual time and venue."""
    places = [(other.time, other.venue) for other in games if other.home == game.home]
    time, venue = mode(places) if places else (None, "")
    return replace(game, time=time, venue=venue)
