"""Time zones, by name."""

from zoneinfo import ZoneInfo, available_timezones

from scheduler.errors import InputError, unknown


def find_zone(name: str | None) -> ZoneInfo | None:
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        return None


def require_zone(name: str) -> ZoneInfo:
    if zone := find_zone(name):
        return zone
    raise InputError(unknown("time zone", name, sorted(available_timezones())))
