"""HTML in which text is always escaped: only what `tag` has made counts as markup."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from html import escape

_LONGEST_SLUG = 40
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_escaped = lru_cache(4096)(escape)


class Html(str):
    __slots__ = ()


def joined(parts: Iterable[str], separator: str = "") -> Html:
    return Html(separator.join([p if type(p) is Html else _escaped(p) for p in parts if p]))


def tag(name: str, *children: str, **attributes: str) -> Html:
    """`name` may carry classes, as in "li.game.changed". Empty attributes are left out."""
    start, end = _ends(name, *attributes.items())
    return Html("".join([start, *[c if type(c) is Html else _escaped(c) for c in children], end]))


@lru_cache(4096)
def _ends(name: str, *attributes: tuple[str, str]) -> tuple[str, str]:
    element, *classes = name.split(".")
    attributes += (("class", " ".join(filter(None, classes))),)
    own = "".join(f' {key.replace("_", "-")}="{escape(text)}"' for key, text in attributes if text)
    line_break = "\n" if element in ("li", "tr", "section", "div") else ""
    return f"<{element}{own}>", f"</{element}>{line_break}"


def framed(kind: str, headings: Iterable[Html], rows: Iterable[Html]) -> Html:
    """A table that scrolls sideways where it must."""
    head, body = tag("thead", tag("tr", *headings)), tag("tbody", *rows)
    return tag("div.scroll", tag(f"table.{kind}", head, body), tabindex="0")


def if_any(name: str, *children: str, **attributes: str) -> Html:
    return tag(name, *children, **attributes) if any(children) else Html()


def slugs(names: Iterable[str]) -> dict[str, str]:
    """For links and file names. None depends on the order of the names, so links last."""
    plain = {name: _slug(name) for name in names}
    uses = Counter(plain.values())
    for name, slug in plain.items():
        if uses[slug] > 1 or not slug or _RESERVED_ON_WINDOWS.fullmatch(slug):
            digest = hashlib.sha256(name.encode(errors="replace")).hexdigest()
            plain[name] = f"{slug or 'team'}-{digest[:6]}"
    return plain


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold())
    bare = re.sub("[\u0300-\u036f'’]", "", letters)
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))[:_LONGEST_SLUG]
