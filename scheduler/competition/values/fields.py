"""The kinds of value in a league file, and the spellings accepted for each."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from contextvars import ContextVar
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, PlainValidator

from scheduler import limits
from scheduler.competition.values.coordinates import parse_coordinates
from scheduler.competition.values.written_dates import YEARS, typed_date, written_date

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TO_THE_MIDDLE = dt.timedelta(160)
SEASON_MIDDLE: ContextVar[dt.date | None] = ContextVar("season_middle", default=None)
"""While a league is being read: what gives the year to a date that is typed without one."""


class Record(BaseModel):
    """Immutable, and an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


def clean_name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("write a name in quotes")
    name = unicodedata.normalize("NFC", str(value)).strip()
    if not name:
        raise ValueError("a name cannot be empty")
    if not name.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs") for c in name):
        raise ValueError(f"{name!r} holds a line break or another control character; retype it")
    return name


def _on_one_line(value: object) -> str:
    """An address is often typed on several."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("write it in quotes")
    lines = (" ".join(line.split()).strip(",") for line in str(value).splitlines())
    text = ", ".join(filter(None, lines))
    return text and clean_name(text)


def parse_date(value: object) -> dt.date:
    if isinstance(value, dt.datetime):
        value = value.date()
    if isinstance(value, str):
        return typed_date(value, near=SEASON_MIDDLE.get())
    if not isinstance(value, dt.date):
        raise ValueError(f"{value!r} is not a date; write it like 2027-04-24")
    if value.year not in YEARS:
        raise ValueError(f"check the year of {value}")
    return value


def middle_of(season: object) -> dt.date | None:
    """Roughly, from a [season] table that has not been checked yet."""
    table = season if isinstance(season, dict) else getattr(season, "__dict__", {})
    try:
        return parse_date(table.get("start") or _as_list(table.get("dates"))[0]) + _TO_THE_MIDDLE
    except (ValueError, IndexError):
        return None


def parse_moment(value: object) -> int | dt.date:
    """A round number or a date."""
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,9}", value.strip()):
        value = int(value)
    if isinstance(value, int) and not isinstance(value, bool):
        if value < 1:
            raise ValueError(f"there is no round {value}; rounds count from 1")
        return value
    if isinstance(value, dt.date) or (isinstance(value, str) and _may_be_a_date(value)):
        return parse_date(value)
    raise ValueError(f'{value!r} is not a round or a date; write 3, 2027-04-24 or "7..8"')


def _may_be_a_date(text: str) -> bool:
    """Not "7-8" or "7.8", which are likelier to be meant as rounds."""
    if re.match(r"\s*\d{4}-", text):
        return True
    return bool(written_date(text).days) and not re.fullmatch(r"\s*\d+[-–., ]+\d+\s*", text)


def ends_of(item: int | dt.date | str) -> tuple[int | dt.date, int | dt.date]:
    """The first and last moment of an entry in a list of rounds."""
    if not isinstance(item, str):
        return item, item
    first, _, last = item.partition("..")
    return parse_moment(first), parse_moment(last)


def _parse_stretch(value: object) -> int | dt.date | str:
    if isinstance(value, str) and ".." in value:
        return "{}..{}".format(*ends_of(value))
    return parse_moment(value)


def _parse_date_or_range(value: object) -> dt.date | str:
    if not isinstance(value, str) or ".." not in value:
        return parse_date(value)
    first, last = (parse_date(end.strip()) for end in value.split("..", 1))
    if not 0 <= (last - first).days <= limits.DAYS_IN_RANGE:
        raise ValueError(f'"{value}" runs backwards, or for years; check both dates')
    return f"{first}..{last}"


def dates_in(items: Iterable[dt.date | str]) -> list[dt.date]:
    """Every date of a list of dates and ranges, once each."""
    dates: list[dt.date] = []
    for item in items:
        if isinstance(item, str):
            first, last = map(parse_date, item.split(".."))
            dates += (first + dt.timedelta(days) for days in range((last - first).days + 1))
        else:
            dates.append(item)
    return list(dict.fromkeys(dates))


def shifted(items: Iterable[dt.date | str], shift: dt.timedelta) -> list[dt.date | str]:
    """A list of dates and ranges, so much later."""
    days = ([day + shift for day in dates_in([item])] for item in items)
    return [own[0] if len(own) == 1 else f"{own[0]}..{own[-1]}" for own in days]


def minute_of(time: dt.time) -> int:
    return 60 * time.hour + time.minute


def parse_time(value: object) -> dt.time:
    if isinstance(value, dt.time):
        return dt.time(value.hour, value.minute)
    match = re.fullmatch(r"(\d\d?)(?:[:.](\d\d)(?::00)?)? ?([ap]m)?", str(value).strip().lower())
    if isinstance(value, str) and match and (match[2] or match[3]):
        hour, minute = int(match[1]), int(match[2] or 0)
        if match[3] and 1 <= hour <= 12:
            hour = hour % 12 + 12 * (match[3] == "pm")
        if hour < 24 and minute < 60:
            return dt.time(hour, minute)
    raise ValueError(f'{value!r} is not a time; write it like "19:30"')


def _parse_weekday(value: object) -> str:
    text = str(value).strip().lower()
    for name in WEEKDAYS:
        if len(text) >= 3 and name.lower().startswith(text):
            return name
    raise ValueError(f'{value!r} is not a day of the week; write it like "Tuesday" or "Tue"')


def _parse_weekdays(value: Any) -> list[str]:
    """An entry may be a run of days, such as "Mon..Thu" or "Monday to Thursday"."""
    days = []
    for item in _as_list(value):
        ends = re.split(r"\.\.|[-–]|\sto\s", str(item), maxsplit=1)
        first, last = (WEEKDAYS.index(_parse_weekday(end)) for end in (ends[0], ends[-1]))
        days += [WEEKDAYS[(first + step) % 7] for step in range((last - first) % 7 + 1)]
    return days


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _not_a_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("write a whole number")
    return value


def _parse_distance(value: object) -> int | float:
    text = str(value).strip()
    if not re.fullmatch(r"[0-9]+(\.[0-9]+|,[0-9]{1,2})?", text):
        raise ValueError(f"{value!r} is not a distance; write just a number, like 12 or 12.5")
    if (number := float(text.replace(",", "."))) > limits.DISTANCE:
        raise ValueError(f"write {limits.DISTANCE} or less, in a larger unit if need be")
    return int(number) if number.is_integer() else number


AS_IS = PlainSerializer(lambda value: value)
ONE_OR_MORE = BeforeValidator(_as_list)

Whole = Annotated[int, BeforeValidator(_not_a_flag)]
Amount = Annotated[Whole, Field(ge=0, le=limits.WEIGHT)]
Amounts = Annotated[tuple[Amount, ...], ONE_OR_MORE]
Total = Annotated[Whole, Field(ge=0, le=limits.TOTAL)]
Name = Annotated[str, BeforeValidator(clean_name)]
Line = Annotated[str, BeforeValidator(_on_one_line)]
Names = Annotated[tuple[Name, ...], ONE_OR_MORE]
Date = Annotated[dt.date, BeforeValidator(parse_date)]
Dates = Annotated[tuple[Date, ...], ONE_OR_MORE]
DateOrRange = Annotated[dt.date | str, PlainValidator(_parse_date_or_range), AS_IS]
DateRanges = Annotated[tuple[DateOrRange, ...], ONE_OR_MORE]
Moment = Annotated[int | dt.date, PlainValidator(parse_moment), AS_IS]
Moments = Annotated[tuple[Moment, ...], ONE_OR_MORE]
Stretch = Annotated[int | dt.date | str, PlainValidator(_parse_stretch), AS_IS]
Rounds = Annotated[tuple[Stretch, ...], ONE_OR_MORE]
Time = Annotated[dt.time, BeforeValidator(parse_time), PlainSerializer(lambda t: f"{t:%H:%M}")]
Times = Annotated[tuple[Time, ...], ONE_OR_MORE, Field(max_length=limits.START_TIMES)]
Weekdays = Annotated[tuple[str, ...], BeforeValidator(_parse_weekdays)]
Matches = tuple[tuple[Name, Name], ...]
Minutes = Annotated[Whole, Field(ge=1, le=1440)]
Coordinates = Annotated[str, BeforeValidator(parse_coordinates)]
Distance = Annotated[int | float, PlainValidator(_parse_distance), AS_IS]
Ids = dict[Name, Name]
"""What each website calls the thing, by the name of its layout."""
