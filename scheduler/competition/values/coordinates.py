"""Latitude and longitude, as people copy them from a map."""

import re

_NUMBER = r"\d+(?:\.\d+)?"
_ANGLE = (
    rf"([-+]?)({_NUMBER})\s*(?:[°º]\s*(?:({_NUMBER})\s*['′’]\s*(?:({_NUMBER})\s*[\"″”])?)?)?\s*"
)
_PAIR = re.compile(rf"{_ANGLE}([NS]?)(?:\s*[,;]\s*|\s+){_ANGLE}([EW]?)", re.IGNORECASE)
_CURE = 'write the latitude and then the longitude, like "51.752, -1.258"'


def parse_coordinates(value: object) -> str:
    """In decimal degrees, with a comma between the two."""
    listed = isinstance(value, list | tuple)
    text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    text = text.replace("\N{MINUS SIGN}", "-").strip().strip("()[]")
    if not listed and "." not in text and text.count(",") > 1:  # decimal commas
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    elif not listed and re.fullmatch(r"[-+]?\d+,\d+", text):
        raise ValueError(f"{value!r} may be one number or two; {_CURE}")
    if not (match := _PAIR.fullmatch(text)):
        raise ValueError(f"{value!r} is not a pair of coordinates; {_CURE}")
    latitude, longitude = _degrees(*match.groups("")[:5]), _degrees(*match.groups("")[5:])
    if abs(latitude) > 90 or abs(longitude) > 180:
        raise ValueError(f"{value!r} is off the globe; {_CURE}")
    return ", ".join(f"{angle:.6f}".rstrip("0").rstrip(".") for angle in (latitude, longitude))


def _degrees(sign: str, whole: str, minutes: str, seconds: str, side: str) -> float:
    size = float(whole) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -size if sign == "-" or side.upper() in ("S", "W") else size
