"""Completing the name that is being typed at the end of a field."""

import re
from collections.abc import Sequence

from textual.suggester import Suggester

from scheduler import League
from scheduler.competition import WEEKDAYS
from tui.app.widgets.fields import FormField, quoted


def names_for(field: FormField, league: League) -> Sequence[str]:
    if field.name in ("teams", "opponents"):
        return list(league.named_sets)
    if field.name in ("by", "matches", "withdrawn", "joined", "team"):
        return league.team_names
    if field.name == "club":
        return list(league.clubs)
    if field.name == "venue":
        return [*league.grounds.venues, *league.team_names]
    if field.name == "pitches":
        return [pitch for own in league.grounds.venues.values() for pitch in own.pitch_names]
    if field.name in ("venues", "second_venue"):
        return list(league.grounds.venues)
    if field.name == "timezone":
        from zoneinfo import available_timezones

        return sorted(available_timezones())
    if field.name in ("division", "divisions"):
        return [division.name for division in league.divisions]
    return WEEKDAYS if field.name == "days" and field.shape == "list" else ()


class NameCompleter(Suggester):
    def __init__(self, names: Sequence[str], several: bool) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._names, self._several = [quoted(name) if several else name for name in names], several

    async def get_suggestion(self, value: str) -> str | None:
        last = re.split(r",\s*|\svs?\s+", value)[-1] if self._several else value
        if not last or last in self._names:
            return None
        matches = (name for name in self._names if name.casefold().startswith(last.casefold()))
        return next((value[: -len(last)] + name for name in matches), None)
