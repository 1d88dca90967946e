"""What writing over a fixture list would destroy, other than the schedule that is replaced."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from scheduler import words
from scheduler.competition.game import STAGE, Game
from scheduler.files.disk import draft_holding, read_bytes, read_text
from scheduler.files.listing import PLAIN_HEADINGS
from scheduler.files.lists import dates, statuses
from scheduler.files.lists.tables import delimited, text_of

Reader = Callable[[Path], Sequence[Game]]

UNKNOWN = "what matchday did not write"
BY_HAND = "what was typed, added or formatted in it"


def lost_from_list(path: Path, new: bytes, read: Reader) -> str:
    """In words; empty if nothing would be. `new` is what is to take the file's place."""
    old, suffix = read_bytes(path), path.suffix.lower()
    if (foreign := foreign_work(suffix, old)) or suffix in (".html", ".htm"):
        return foreign
    before = read(path)
    # Read back, because upload layouts hold less than they are given.
    with draft_holding(new, path.name) as draft:
        lost = _lost_from_games(before, read(draft))
        if suffix in (".csv", ".tsv") and not lost:
            lost = _lost_from_table(path, draft, len(before))
    return f"its {words.listing(lost)}" if lost else ""


def foreign_work(suffix: str, content: bytes) -> str:
    """In words, if a page, calendar or workbook is not just as matchday left it."""
    if suffix in (".html", ".htm"):
        from scheduler.files.programme.page import is_untouched

        return "" if is_untouched(content) else UNKNOWN
    if suffix == ".xlsx":
        from scheduler.files.workbooks.archives import is_sealed

        return "" if is_sealed(content) else BY_HAND
    return UNKNOWN if suffix == ".ics" and b"PRODID:-//matchday//" not in content else ""


def _entries(games: Sequence[Game]) -> Counter[tuple[object, ...]]:
    """What people have entered, each under the word for its kind."""
    entries: Counter[tuple[object, ...]] = Counter()
    for game in games:
        if game.result:
            entries["results", game.teams, game.date, game.result] += 1
        if game.status == "locked":
            entries["locks", game.teams, game.date or game.round] += 1
        # A tie is the same game once its teams are known.
        whose = (game.division, stage) if (stage := game.extra(STAGE)) else frozenset(game.teams)
        for _, text in game.extras:
            if not dates.is_weekday(text):
                entries["extra columns", whose, text] += 1
    return entries


def _lost_from_games(old: Sequence[Game], new: Sequence[Game]) -> list[str]:
    lost = list(dict.fromkeys(str(entry[0]) for entry in _entries(old) - _entries(new)))
    for field in ("date", "time", "venue"):
        if any(getattr(g, field) for g in old) and not any(getattr(g, field) for g in new):
            lost.append(f"{field}s")
    if _forgets_postponements(old, new):
        lost.append("postponements")
    return lost


def _forgets_postponements(old: Sequence[Game], new: Sequence[Game]) -> bool:
    """A mark has done its work once the game has moved, within the same schedule."""
    now = {(game.teams, game.date or game.round): game for game in new}
    stayed = [(game, now.get((game.teams, game.date or game.round))) for game in old]
    is_same_schedule = 2 * sum(after is not None for _, after in stayed) > len(old)
    return any(
        not (after.status or after.result) if after else not is_same_schedule
        for before, after in stayed
        if before.status == "postponed"
    )


def _lost_from_table(old: Path, new: Path, games: int) -> list[str]:
    """What reading passes over: titles, notes, byes, empty columns, words such as "confirmed"."""
    tables = (delimited(read_text(path), path) for path in (old, new))
    before, after = ([list(map(text_of, row)) for _, row in table.rows] for table in tables)
    if len(before) != games + 1:
        return ["own layout"]
    if set(before[0]) - {"", *PLAIN_HEADINGS, *after[0]}:
        return ["own columns"]
    written = {text for row in after for text in row}
    for row in before[1:]:
        for heading, text in zip(before[0], row, strict=False):
            is_word = heading in ("Status", "Result") and text and text not in written
            if is_word and not statuses.in_status(text).status:
                return ["statuses"]
    return []
