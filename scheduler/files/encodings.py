"""Text from bytes, in the encodings that spreadsheets and editors save."""

import codecs
import re
from pathlib import Path

from scheduler.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WESTERN = "cp1252"
_CODE_PAGES = (
    "cp1250",
    "mac_roman",
    "cp850",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp932",
    "gb18030",
    "cp949",
)
# What a wrong code page makes of a word: a symbol or a capital within it, or nothing but accents.
_GARBLED = (
    r"[^\W\d_](?:[^\w\s\x00-\x7f’‘´–—·…]|[¹²³¼½¾ƒˆµ])[^\W\d_]|[a-z][À-ÞŠŒŽŸ]|[¡-ÿ]{4}"
    r"|[a-z][£¥§¹³¿‡†‰][\s,;]|[\x80-\x9f\ufffd]"
)
_SAMPLE_BYTES = 20_000


def decoded(content: bytes, encoding: str | None, path: Path) -> str:
    """In whatever encoding it was saved, with plain line ends."""
    encoding = encoding or _marked(content)
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f'unknown encoding "{encoding}"; try utf-8 or cp1250', path) from None
    except UnicodeError:
        if encoding:
            raise InputError(
                f"is not valid {encoding} text; save it again as UTF-8", path
            ) from None
        text = _mostly_utf8(content) or content.decode(_code_page(content), errors="replace")
    # A DOS end-of-file mark, or padding.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("is not a text file; check its name and its extension", path)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(content: bytes) -> str:
    """The one that `decoded` finds, under the name that writes it again."""
    if content.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    if marked := _marked(content):
        return marked
    try:
        content.decode()
    except UnicodeError:
        return "utf-8" if _mostly_utf8(content) else _code_page(content)
    return "utf-8"


def _marked(content: bytes) -> str | None:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    even, odd = (content[start:400:2].count(0) for start in (0, 1))
    if 8 * abs(even - odd) > len(content[:400]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mostly_utf8(content: bytes) -> str | None:
    """A UTF-8 file with a few bytes pasted in from elsewhere, which must not spoil the rest."""
    text = content.decode(errors="surrogateescape")
    stray = "[\udc80-\udcff]"
    strays = len(re.findall(stray, text))
    if len(text) - len(text.encode("ascii", errors="ignore")) < 2 * strays:
        return None
    return re.sub(stray, lambda s: bytes([ord(s[0]) & 255]).decode(_WESTERN, "replace"), text)


def _code_page(content: bytes) -> str:
    """Western European unless that garbles it: a few names are too little for statistics alone."""
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES]

    def flaws(page: str) -> int:
        return len(re.findall(_GARBLED, sample.decode(page, errors="replace")))

    if not flaws(_WESTERN):
        return _WESTERN
    from charset_normalizer import from_bytes

    likely = [match.encoding for match in from_bytes(sample, cp_isolation=list(_CODE_PAGES))]
    return min([_WESTERN, *likely], key=flaws)
