"""Results as lines of text, and as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from scheduler import Game, League, words
from scheduler.checker import Report, Violation
from scheduler.competition import DUTY, OFFICIAL, STAGE
from scheduler.fixtures import Changes, describe_move, notices
from scheduler.planning import Explanation, Solution, WayOut
from tui.phrases import VERDICTS, clash_heading

_MOST_LISTED = 15


def bullets(lines: Sequence[str], most: int | None = _MOST_LISTED) -> Iterator[str]:
    shown = lines if most is None or len(lines) <= most + 1 else lines[:most]
    yield from (f"  - {line}" for line in shown)
    if len(shown) < len(lines):
        yield f"  … and {len(lines) - len(shown)} more; `matchday check` lists them all."


def fixture_lines(games: Sequence[Game], league: League) -> Iterator[str]:
    if league.season.calendar:
        games = sorted(
            (replace(g, round=0) for g in games), key=lambda g: (g.date, str(g.time), g.where)
        )
    several = len({game.division for game in games}) > 1
    for (date, round), own in groupby(games, key=lambda game: (game.date, game.round)):
        heading = (f"Round {round}" if round else "", words.day(date) if date else "")
        yield ", ".join(filter(None, heading))
        for game in own:
            time = f"{words.clock(game.time)}  " if game.time else ""
            place = "; ".join(filter(None, (game.division * several, league.where(game))))
            place = "; ".join(filter(None, (place, *(": ".join(extra) for extra in game.extras))))
            yield f"  {time}{game.title}" + (f"  ({place})" if place else "")
    yield ""


def report_lines(report: Report, most: int | None = _MOST_LISTED) -> Iterator[str]:
    hard = [violation for violation in report.violations if violation.hard]
    kept = [violation for violation in hard if not violation.invalidates]
    wishes = sorted((v for v in report.violations if not v.hard), key=lambda v: -v.cost)
    sections = {
        "Broken:": [v.message for v in hard if v.invalidates],
        "Past, and beyond repair:": [v.message for v in kept if not v.allowed],
        "Bent, as the league allows:": [v.message for v in kept if v.allowed],
        "Wishes not met:": [f"{v.message} (costs {v.cost})" for v in wishes],
        "Note:": list(report.notices),
    }
    for heading, lines in sections.items():
        if lines:
            yield heading
            yield from bullets(lines, most)
    teams = report.fairness
    longest = max(team.longest_run for team in teams)
    yield (
        f"Fairness: {words.plural(report.breaks, 'break')} (two home or two away games in a row),"
        f" at most {max(team.breaks for team in teams)} for a team; the longest run is {longest}."
    )
    if report.worst_treated:
        yield "Worst treated:"
        yield from bullets(report.worst_treated)
    yield from _travel_lines(report)


def _travel_lines(report: Report) -> Iterator[str]:
    distances = {team.team: team.distance for team in report.fairness if team.distance is not None}
    if distances:
        total, unit = sum(distances.values()), report.fairness[0].distance_unit
        ranked = sorted(distances.items(), key=lambda item: -item[1])
        shares = "; ".join(f"{team} {distance:,}" for team, distance in ranked)
        yield f"Travel, there and back: {total:,} {unit} in all. {shares}."


def explanation_lines(explanation: Explanation) -> Iterator[str]:
    yield "There is no valid schedule."
    if explanation.numbers:
        yield explanation.numbers
    if explanation.reasons:
        yield f"{clash_heading(explanation)}:"
        yield from bullets([reason.text for reason in explanation.reasons], None)
    if not (explanation.ways_out or explanation.minimal):
        yield "No way out could be tried in time; try a longer --time-limit."
    if explanation.ways_out:
        yield "Ways out:"
        yield from bullets(
            [_with_flags(way) + VERDICTS[way.enough] for way in explanation.ways_out], None
        )


def _with_flags(way: WayOut) -> str:
    return f"{way.text.removesuffix('.')} ({way.flags})." if way.flags else way.text


def no_schedule_lines(solution: Solution) -> Iterator[str]:
    if solution.explanation:
        yield from explanation_lines(solution.explanation)
        return
    yield "The search ended with no schedule, and no proof that there is none."
    yield "Try a longer --time-limit."
    if solution.near_miss:
        yield "The closest schedule found is NOT VALID, and has not been written. It breaks:"
        yield from bullets([violation.message for violation in solution.near_miss.broken], None)


def extent(changes: Changes) -> str:
    """Counts all that teams must be told: `changed` leaves out new times and cancellations."""
    cancelled = len(changes.moves) - changes.changed
    counts = (
        (changes.changed, "changed"),
        (len(changes.retimed), "given another time or place"),
        (cancelled, "cancelled"),
    )
    parts = [f"{words.plural(count, 'game')} {fate}" for count, fate in counts if count]
    return words.listing(parts) or "0 games changed"


def change_lines(changes: Changes, since: Path) -> Iterator[str]:
    for heading, moves in (
        ("Changes:", changes.moves),
        ("Same date, other time or place:", changes.retimed),
        ("Names filled in:", changes.filled),
    ):
        if moves:
            yield heading
            lines = [
                describe_move(move) + (f"  [{move.cause}]" if move.cause else "") for move in moves
            ]
            yield from bullets(lines, None)
    if changes.moves or changes.retimed or changes.filled:
        yield (
            f"\nThese notices count from {since}. If the teams hold an earlier list,"
            " send those of `matchday diff EARLIER NEW`."
        )
    for notice in notices(changes).values():
        yield f"\n{notice}"


def game_data(game: Game | None) -> dict[str, Any] | None:
    if game is None:
        return None
    time = words.clock(game.time) if game.time else None
    return {
        "id": game.id or None,
        "round": game.round,
        "home": game.home,
        "away": game.away,
        "date": game.date,
        "time": time,
        "venue": game.venue or None,
        "pitch": game.pitch or None,
    } | {key.lower(): text for key in (STAGE, DUTY, OFFICIAL) if (text := game.extra(key))}


def violation_data(violation: Violation) -> dict[str, Any]:
    return {
        key: getattr(violation, key)
        for key in ("rule", "hard", "deviation", "message", "cost", "past", "allowed")
    }


def changes_data(changes: Changes) -> dict[str, Any]:
    moves, retimed, filled = (
        [{"old": game_data(m.old), "new": game_data(m.new), "cause": m.cause or None} for m in own]
        for own in (changes.moves, changes.retimed, changes.filled)
    )
    return {
        "changed": changes.changed,
        "moves": moves,
        "retimed": retimed,
        "filled": filled,
        "notices": notices(changes),
    }


def explanation_data(explanation: Explanation) -> dict[str, Any]:
    return {
        "status": explanation.status,
        "conflict": explanation.conflict,
        "minimal": explanation.minimal,
        "reasons": [reason.text for reason in explanation.reasons],
        "numbers": explanation.numbers or None,
        "ways_out": [
            {"text": _with_flags(way), "enough": way.enough, "flags": way.flags or None}
            for way in explanation.ways_out
        ],
    }


def solution_data(solution: Solution, seconds: float) -> dict[str, Any]:
    data: dict[str, Any] = {
        "status": solution.status,
        "cost": solution.cost,
        "bound": solution.bound,
        "breaks": solution.breaks,
        "seconds": seconds,
        "found_by": solution.found_by,
    }
    if solution.report:
        data["violations"] = list(map(violation_data, solution.report.violations))
        data["worst_treated"] = solution.report.worst_treated
    if solution.explanation:
        data |= explanation_data(solution.explanation)
    if miss := solution.near_miss:
        games, broken = list(map(game_data, miss.games)), list(map(violation_data, miss.broken))
        data["closest"] = {"valid": False, "violations": broken, "games": games}
    return data
