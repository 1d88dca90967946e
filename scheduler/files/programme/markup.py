"""HTML in which text is always escaped: only what `tag` has made counts as markup."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from html import escape

_LONGEST_SLUG = 40
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


class Html(str):
    __slots__ = ()


def joined(parts: Iterable[str], separator: str = "") -> Html:
    texts = (part if isinstance(part, Html) else escape(part) for part in parts if part)
    return Html(separator.join(texts))


def tag(name: str, *children: str, **attributes: str) -> Html:
    """`name` may carry classes, as in "li.game.changed". Empty attributes are left out."""
    element, *classes = name.split(".")
    attributes["class"] = " ".join(filter(None, classes))
    own = "".join(f' {k.replace("_", "-")}="{escape(v)}"' for k, v in attributes.items() if v)
    end = "\n" if element in ("li", "tr", "section", "div") else ""
    return Html(f"<{element}{own}>{joined(children)}</{element}>{end}")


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
