"""XML in and out, with each element's line kept for messages."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar
from xml.etree import ElementTree
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException, sax

from scheduler import limits, words
from scheduler.errors import InputError, Problem
from scheduler.files.disk import read_bytes, read_text, write_bytes

Meaning = TypeVar("Meaning")


@dataclass
class Node:
    tag: str
    attributes: dict[str, str]
    line: int
    path: Path
    text: str = ""
    children: list["Node"] = field(default_factory=list)

    def error(self, message: str) -> InputError:
        return InputError(Problem(message, place=f"line {self.line}, {self.tag}"), self.path)

    def all(self, tag: str) -> Iterator["Node"]:
        """At any depth."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.all(tag)

    def find(self, tag: str) -> "Node | None":
        return next(self.all(tag), None)

    def get(self, key: str) -> str:
        return self.attributes.get(key, "").strip()

    def require(self, key: str) -> str:
        if not self.get(key):
            raise self.error(f'it has no {key}; add {key}="..."')
        return self.get(key)

    def items(self, key: str) -> list[str]:
        return list(filter(None, map(str.strip, self.get(key).split(";"))))

    def pairs(self, key: str) -> list[tuple[str, str]]:
        pairs = [tuple(map(str.strip, item.split(","))) for item in self.items(key)]
        if any(len(pair) != 2 for pair in pairs):
            raise self.error(f'write {key} as pairs of ids, like "0,1;2,3"')
        return [(first, second) for first, second in pairs]

    def number(self, key: str) -> int:
        return self.whole(self.require(key), key)

    def whole(self, text: str, what: str) -> int:
        if not re.fullmatch(r"[0-9]{1,10}", text):
            raise self.error(f'{what} is "{text}"; write a whole number, 0 or more')
        return int(text)

    def choice(self, key: str, meanings: Mapping[str, Meaning], default: str = "") -> Meaning:
        value = self.get(key) or default or self.require(key)
        if value not in meanings:
            raise self.error(f'{key}="{value}" is not supported; use {either(meanings)}')
        return meanings[value]


def either(names: Collection[str]) -> str:
    return words.listing(filter(None, names), "or", most=len(names))


class _Builder(ContentHandler):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.open = [Node("", {}, 0, path)]
        self._texts: list[list[str]] = [[]]
        self._where = Locator()

    @property
    def line(self) -> int:
        return self._where.getLineNumber() or 0

    def setDocumentLocator(self, locator: Locator) -> None:  # noqa: N802
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        parent = self.open[-1]
        node = Node(name, dict(attrs.items()), self.line, parent.path)
        if len(self.open) > limits.NESTING:
            raise node.error("elements are nested too deeply for RobinX; check the file")
        parent.children.append(node)
        self.open.append(node)
        self._texts.append([])

    def characters(self, content: str) -> None:
        self._texts[-1].append(content)

    def endElement(self, name: str) -> None:  # noqa: N802
        self.open.pop().text = "".join(self._texts.pop()).strip()


def _text_of(path: Path) -> str:
    """Editors resave a file without mending its declaration, so that is only a last resort."""
    content = read_bytes(path)
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", content)
    if declared:
        with suppress(UnicodeError):
            return content.decode()
        with suppress(UnicodeError, LookupError):
            if (text := content.decode(declared[1].decode())).lstrip().startswith("<"):
                return text
    return read_text(path)


def read_document(path: Path) -> Node:
    # The declaration no longer describes the text. Its line ends stay, to keep the numbering.
    text = re.sub(r"\A\s*<\?xml\s[^>]*>", lambda found: "\n" * found[0].count("\n"), _text_of(path))
    builder = _Builder(path)
    try:
        sax.parseString(text.encode(errors="replace"), builder, forbid_dtd=True)
    except DefusedXmlException:
        message = "document types and entities are not accepted; remove the <!DOCTYPE ...>"
        raise InputError(message, path) from None
    except SAXParseException as error:
        message = f"not valid XML ({error.getMessage()}); mend it there, or fetch the file again"
        raise InputError(Problem(message, place=f"line {error.getLineNumber()}"), path) from None
    return builder.open[0].children[0]


def add(
    parent: ElementTree.Element, tag: str, text: object = None, /, **attributes: object
) -> ElementTree.Element:
    element = ElementTree.SubElement(parent, tag, {k: str(v) for k, v in attributes.items()})
    element.text = None if text is None else " ".join(str(text).split())
    return element


def write_document(path: Path, root: ElementTree.Element) -> None:
    ElementTree.indent(root)
    write_bytes(path, ElementTree.tostring(root, "UTF-8", xml_declaration=True) + b"\n")
