"""TOML as data, within the limits on size and depth."""

import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from scheduler import limits
from scheduler.errors import InputError, Problem
from scheduler.files.disk import read_text

# The parser takes quadratic time over a key with very many dots.
_DEEP_KEY = (
    r"""(?m)(?:^|[{,])[ \t\[]*+(?:(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+)"""
    f"{{{limits.NESTING}}}"
)
_TOO_DEEP = f"is nested more than {limits.NESTING} deep; check its brackets and dots"
_TOO_LARGE = "holds a number that is far too large; shorten it"
_CURES = {
    "Invalid value": "put text in straight quotes, and write dates like 2027-04-24",
    "Cannot overwrite": "give each key once",
    "Cannot declare": "give each table once, or use [[double brackets]] for a list of them",
    "Unclosed array": "put a comma between entries, and a ] after the last",
    "Illegal character": "close the quotes",
    "Unescaped": "write \\\\ for a backslash",
    "Invalid date": "check its day and month",
    "Expected newline": "give one key a line, with text in quotes and dates like 2027-04-24",
}


def read_toml(path: Path) -> tuple[dict[str, Any], str]:
    """The data, and the text that it came from."""
    text = read_text(path, limits.LEAGUE_FILE_BYTES)
    if text.count(".") >= limits.NESTING and re.search(_DEEP_KEY, text):
        raise InputError(_TOO_DEEP, path)
    try:
        data = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_problem(str(error), text), path) from None
    except RecursionError:
        raise InputError(_TOO_DEEP, path) from None
    except ValueError:
        raise InputError(_TOO_LARGE, path) from None
    level: list[Any] = [data]
    for _ in range(limits.NESTING):
        if any(isinstance(value, int) and value.bit_length() > 64 for value in level):
            raise InputError(_TOO_LARGE, path)
        tables = (value.values() for value in level if isinstance(value, dict))
        lists = (value for value in level if isinstance(value, list))
        level = [item for items in (*tables, *lists) for item in items]
    if level:
        raise InputError(_TOO_DEEP, path)
    return data, text


def _syntax_problem(message: str, text: str) -> Problem:
    what, _, where = message.rpartition(" (at ")
    line = re.search(r"line (\d+)", where)
    number = int(line[1]) if line else text.rstrip().count("\n") + 1
    column = re.search(r"column (\d+)", where)
    rest = "".join(text.split("\n")[number - 1 : number])[int(column[1]) - 1 :] if column else ""
    if rest and not rest[0].isascii() and unicodedata.category(rest[0]) in ("Zs", "Cf"):
        name = unicodedata.name(rest[0]).lower()
        message = f"not valid TOML: it has a {name}, as pasted text often does; type a plain space"
        return Problem(f"{message} in its place, or delete it", place=where.rstrip(")"))
    if rest.startswith("```"):
        return Problem("not valid TOML; delete the lines with ```", place=f"line {number}")
    cures = (cure for start, cure in _CURES.items() if what.startswith(start))
    cure = next(cures, "write each line as key = value, and check quotes and brackets")
    return Problem(f"not valid TOML ({what}); {cure}", place=f"line {number}")
