"""When a calendar's events start, all in one time zone."""

import datetime as dt
import re
import warnings
from collections import Counter
from zoneinfo import ZoneInfo

from icalendar import Timezone, vDDDTypes
from icalendar.parser import Contentline
from icalendar.timezone import tzp

from scheduler.competition.values.fields import parse_date
from scheduler.files.calendars.properties import Properties
from scheduler.files.calendars.zones import find_zone
from scheduler.files.lists.source import Findings

Start = tuple[dt.date, dt.time | None]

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
        self._known: dict[str, list[Start]] = {}
        """Many games start together, and the library is slow to parse a line."""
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

    def of(self, properties: Properties) -> list[Start]:
        """Its own start, and each further date that it lists, less those that it excludes."""
        [first] = self.in_lines(properties.get("DTSTART", ""))
        further = self.in_lines(properties.get("RDATE", ""))
        starts = dict.fromkeys([first, *((date, time or first[1]) for date, time in further)])
        excluded = self.in_lines(properties.get("EXDATE", ""))
        return [s for s in starts if s not in excluded and (s[0], None) not in excluded]

    def in_lines(self, lines: str) -> list[Start]:
        if lines not in self._known:
            self._known[lines] = self._parsed(lines)
        return self._known[lines]

    def _parsed(self, lines: str) -> list[Start]:
        starts = []
        for line in filter(None, lines.split("\n")):
            _, parameters, values = Contentline(line).parts()  # type: ignore[no-untyped-call]
            # A period gives its start before a slash.
            for value in values.split(","):
                starts.append(self._start(value.partition("/")[0], parameters.get("TZID")))
        return starts

    def _start(self, value: str, zone_name: object) -> Start:
        start = vDDDTypes.from_ical(value)  # type: ignore[no-untyped-call]
        if not isinstance(start, dt.datetime):
            return parse_date(start), None
        if start.tzinfo is None and zone_name:
            start = start.replace(tzinfo=self._named(str(zone_name)))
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
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # the library's guesses, which `tell` reports
                self._zones[name] = _standard_zone(name) or self._defined(name)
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


def _standard_zone(name: str) -> ZoneInfo | None:
    """Some programs put their own name first, as in /mozilla.org/20050126_1/Europe/London."""
    parts = name.split("/")
    endings = ("/".join(parts[-count:]) for count in (3, 2, 1)) if not parts[0] else [name]
    return next(filter(None, map(find_zone, endings)), None)


def _definitions(text: str) -> dict[str, str]:
    definitions = {}
    for part in text.split("BEGIN:VTIMEZONE")[1 : _MOST_DEFINITIONS + 1]:
        body = part.partition("END:VTIMEZONE")[0]
        if name := re.search(r"^TZID[^:\n]*:(.*)", body, re.M):
            key = re.sub(r"\\([,;])", r"\1", name[1].strip().strip('"'))
            definitions[key] = f"BEGIN:VTIMEZONE{body}END:VTIMEZONE\n"
    return definitions
