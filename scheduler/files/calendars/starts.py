"""When a calendar's events start, all in one time zone."""

import datetime as dt
import re
from collections import Counter
from zoneinfo import ZoneInfo

from icalendar import Timezone, vDDDTypes
from icalendar.parser import Contentline
from icalendar.timezone import tzp

from scheduler.competition.values.fields import parse_date
from scheduler.files.calendars.properties import Properties
from scheduler.files.calendars.zones import find_zone
from scheduler.files.lists.source import Findings

_MOST_DEFINITIONS = 20
_MOST_RULES = 12
# Any other rule could take very long to follow from its start, which is often in 1601.
_YEARLY = (
    r"RRULE:(?=.*FREQ=YEARLY)(?:(?:FREQ|BYDAY|BYMONTH|BYMONTHDAY|UNTIL|INTERVAL|WKST)=[^;]+;?)+"
)


class Starts:
    """The zone is the one that is wanted, or else the calendar's, or else that of most events."""

    def __init__(self, text: str, wanted: ZoneInfo | None) -> None:
        text = re.sub(r"\n[ \t]", "", text)
        self._definitions = _definitions(text)
        self._zones: dict[str, dt.tzinfo | None] = {}
        self._is_in_utc = False
        declared = re.search(r"^X-WR-TIMEZONE[^:\n]*:(.*)", text, re.M)
        used = Counter(re.findall(r'^DTSTART;[^:\n]*?TZID=("[^"\n]*"|[^:;\n]*)', text, re.M))
        names = [name.strip('"') for name, _ in used.most_common(1)] or list(self._definitions)[:1]
        if declared:
            names.insert(0, declared[1].strip())
        self._is_wanted = wanted is not None
        self._zone = wanted or next(filter(None, map(self._named, names)), None)

    @property
    def zone_name(self) -> str:
        """Empty unless it is one of the standard names."""
        return self._zone.key if isinstance(self._zone, ZoneInfo) else ""

    def of(self, properties: Properties) -> tuple[dt.date, dt.time | None]:
        _, parameters, value = Contentline(properties.get("DTSTART", "")).parts()  # type: ignore[no-untyped-call]
        start = vDDDTypes.from_ical(value)  # type: ignore[no-untyped-call]
        if not isinstance(start, dt.datetime):
            return parse_date(start), None
        if start.tzinfo is None and (name := parameters.get("TZID")):
            start = start.replace(tzinfo=self._named(str(name)))
        if start.tzinfo and self._zone:
            start = start.astimezone(self._zone)
        elif start.tzinfo:
            self._is_in_utc = True
        return parse_date(start), dt.time(start.hour, start.minute)

    def tell(self, findings: Findings) -> None:
        if self._zone:
            findings.assume(f"times are in {self.zone_name or 'its own time zone'}")
        if self._is_in_utc:
            findings.doubt(
                "the calendar gives its times in UTC, and names no time zone. For local times, add"
                " one, like this: --timezone Europe/London"
            )
        unknown = [name for name, zone in self._zones.items() if zone is None]
        if unknown and self._is_wanted:
            findings.doubt(f'the time zone "{unknown[0]}" is unknown, so its times stay as written')

    def _named(self, name: str) -> dt.tzinfo | None:
        if name not in self._zones:
            self._zones[name] = find_zone(name) or self._defined(name)
        return self._zones[name]

    def _defined(self, name: str) -> dt.tzinfo | None:
        """By the calendar itself, or else as Windows names it."""
        definition = self._definitions.get(name, "")
        rules = re.findall(r"^(?:RRULE|EXRULE).*", definition, re.M | re.I)
        is_plain = len(rules) <= _MOST_RULES and all(re.fullmatch(_YEARLY, own) for own in rules)
        try:
            if not definition or not is_plain:
                return tzp.timezone(name)
            zone: dt.tzinfo = Timezone.from_ical(definition).to_tz(lookup_tzid=False)  # type: ignore[attr-defined]
            zone.utcoffset(dt.datetime(2000, 1, 1))
        except Exception:  # a damaged definition can make the library fail in almost any way
            return None
        return zone


def _definitions(text: str) -> dict[str, str]:
    definitions = {}
    for part in text.split("BEGIN:VTIMEZONE")[1 : _MOST_DEFINITIONS + 1]:
        body = part.partition("END:VTIMEZONE")[0]
        if name := re.search(r"^TZID[^:\n]*:(.*)", body, re.M):
            key = re.sub(r"\\([,;])", r"\1", name[1].strip().strip('"'))
            definitions[key] = f"BEGIN:VTIMEZONE{body}END:VTIMEZONE\n"
    return definitions
