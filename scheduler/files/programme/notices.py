"""What each team is sent, as plain text for a message."""

import datetime as dt

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.programme.content import Programme, isolated
from scheduler.fixtures.changes import appointed, describe_move, with_reason
from scheduler.fixtures.moves import Move


def notice(programme: Programme, team: str) -> str:
    """Its changes in the latest update, then all that it has still to play."""
    update = programme.latest.for_team(team)
    date = f" ({words.day(update.date)})" if update.date else ""
    lines = [f"{programme.title}: {team}{date}", ""]
    if update.moves:
        lines += [
            "Changes to your games:",
            *(f"- {with_reason(describe_change(move), move)}" for move in update.moves),
        ]
        lines += ["All your other games stay as published.", ""]
    elif programme.latest.moves:
        lines += ["None of your games has changed.", ""]
    involved = (*programme.of_team.get(team, ()), *programme.appointments.get(team, ()))
    games = [g for g in dict.fromkeys(involved) if not programme.past.is_played(g)]
    games.sort(key=lambda g: (g.is_waiting, g.date or dt.date.min, g.round, g.time or dt.time.min))
    lines.append("Your games to come:" if games else "You have no games to come.")
    lines += [f"- {_entry(programme, game)}" for game in games]
    return isolated("\n".join([*lines, ""]), programme.right_to_left)


def describe_change(move: Move) -> str:
    """A move, or a postponement."""
    old, new = move.old, move.new
    if old and new and new.is_waiting:
        return f"{old.title}: {old.when} is postponed; a new date will follow"
    if old and new and old.is_waiting and (old.when, old.where) == (new.when, new.where):
        return f"{new.title}: {new.when} goes ahead after all"
    return describe_move(move)


def _entry(programme: Programme, game: Game) -> str:
    if game.is_waiting:
        return f"Awaiting a new date: {game.title}"
    place = f", {programme.where(game)}" if game.where else ""
    mark = " (changed)" if programme.move_of(game) else ""
    return f"{game.when}: {game.title}{place}{appointed(game)}{mark}"
