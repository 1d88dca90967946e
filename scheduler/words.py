"""Small helpers for sentences."""

import datetime as dt
import re
import shlex
from collections.abc import Iterable


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count} {noun if count == 1 else nouns or noun + 's'}"


def renamed(text: str, noun: str, other: str) -> str:
    """With another noun, in the plural or with a capital wherever the first is."""

    def instead(found: re.Match[str]) -> str:
        ending = "es" if other.endswith(("ch", "sh", "s", "x")) else "s"
        word = other + ending * bool(found[1])
        return word.capitalize() if found[0].istitle() else word

    return re.sub(rf"(?i)\b{noun}(e?s)?\b", instead, text)


def listing(items: Iterable[object], joiner: str = "and", most: int = 8) -> str:
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}"


def day(date: dt.date) -> str:
    return f"{date:%a} {date.day} {date:%b %Y}"


def clock(time: dt.time) -> str:
    return f"{time:%H:%M}"


def ordinal(number: int) -> str:
    last = 0 if number % 100 in (11, 12, 13) else number % 10
    return str(number) + {1: "st", 2: "nd", 3: "rd"}.get(last, "th")


def times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def limits(low: int | None, high: int | None) -> str:
    if high is None:
        return f"at least {low or 0}"
    if low == high or high == 0:
        return f"exactly {high}" if high else "no"
    return f"{low} to {high}" if low else f"at most {high}"


def command(*parts: object) -> str:
    """To be typed. Double quotes are used where they are safe, since every shell takes those."""
    return " ".join(
        f'"{text}"'
        if re.fullmatch(r"[\w./:,&()-]*[ '][\w ./:,&()'-]*", text)
        else shlex.quote(text)
        for text in map(str, parts)
    )
