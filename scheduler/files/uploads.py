"""Games as the rows of an upload."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.layouts.layout import PLACEHOLDER, Layout
from scheduler.files.listing import csv_bytes, minutes_of
from scheduler.files.lists.cells import looks_like_formula, scores_of
from scheduler.league.model import League

Ids = Mapping[str, Mapping[str, str]]


def upload_file(
    layout: Layout, games: Sequence[Game], league: League | None
) -> tuple[bytes, list[str]]:
    """Also warnings."""
    ids = layout.ids_in(league)
    values = [_values(layout, game, league, ids) for game in games]
    rows = [[_filled(template, own) for template in layout.columns.values()] for own in values]
    warnings = [*_missing_ids(layout, games, ids), *_gaps(layout, games, values)]
    if layout.file == "xlsx":
        from scheduler.files.programme.book import upload_book

        return upload_book([list(layout.columns), *rows]), warnings
    if risky := dict.fromkeys(
        f'"{cell}"' for row in rows for cell in row if looks_like_formula(cell)
    ):
        warnings.append(
            f"a spreadsheet would take {words.listing(risky, most=4)} for a formula. Names are"
            " kept exact for the upload, so do not open this file in one."
        )
    return csv_bytes([list(layout.columns), *rows]), warnings


def _filled(template: str, values: Mapping[str, str]) -> str:
    return PLACEHOLDER.sub(lambda name: values[name[1]], template)


def _values(layout: Layout, game: Game, league: League | None, ids: Ids) -> dict[str, str]:
    minutes = minutes_of(game, league)
    start = dt.datetime.combine(game.date or dt.date(2000, 1, 1), game.time or dt.time.min)
    end = start + dt.timedelta(minutes=minutes if game.time else 0)
    guests = league.division_of.get(game.away) if league else None
    home_score, away_score = scores_of(game.result)
    return {
        "id": game.id,
        "round": str(game.round or ""),
        "date": start.strftime(layout.date) if game.date else "",
        "time": start.strftime(layout.time) if game.time else layout.no_time,
        "end_date": end.strftime(layout.date) if game.date else "",
        "end_time": end.strftime(layout.time) if game.time else "",
        "minutes": str(minutes),
        "all_day": str(game.time is None),
        "title": game.title,
        "home": game.home,
        "away": game.away,
        "division": game.division,
        "venue": game.venue,
        "pitch": game.pitch,
        "result": game.result,
        "home_score": home_score,
        "away_score": away_score,
        "status": "Unscheduled" if game.status == "postponed" else "Scheduled",
        "home_id": ids["team"].get(game.home, game.home),
        "away_id": ids["team"].get(game.away, game.away),
        "division_id": ids["division"].get(game.division, ""),
        "away_division_id": ids["division"].get(guests.name if guests else game.division, ""),
        "venue_id": ids["venue"].get(game.venue, ""),
        "venue_without_id": "" if game.venue in ids["venue"] else game.venue,
    }


def _missing_ids(layout: Layout, games: Sequence[Game], ids: Ids) -> Iterator[str]:
    missing: dict[str, set[str]] = defaultdict(set)
    for value in layout.needs:
        if value.endswith("_id"):
            field = value.removesuffix("_id").removeprefix("away_")
            kind = "team" if field in ("home", "away") else field
            names = {getattr(game, field, "") for game in games}
            missing[kind] |= names - {"", *ids.get(kind, ())}
    for kind, names in missing.items():
        if names:
            yield (
                f"{layout.name} needs its own IDs, which are missing for"
                f" {words.plural(len(names), kind)}: {', '.join(sorted(names))}. Give each one in"
                f" the league, under ids, like {layout.ids} = 12345."
            )


def _gaps(
    layout: Layout, games: Sequence[Game], values: Sequence[Mapping[str, str]]
) -> Iterator[str]:
    undated = [game.title for game in games if not game.date]
    if undated and layout.needs_dates:
        yield (
            f"{layout.name} needs a date for every game, and there is none for"
            f" {words.listing(undated)}. Give them dates, or delete their rows before uploading."
        )
    for value in layout.needs:
        count = sum(not own[value] for own in values)
        if count and value != "date" and not value.endswith("_id"):
            yield f"{layout.name} needs a {value}; it is missing for {words.plural(count, 'game')}."
    postponed = [game.title for game in games if game.is_waiting]
    if postponed and "{status}" not in layout.columns.values():
        yield f"{layout.name} cannot mark games as postponed: {words.listing(postponed)}."
