"""XML that keeps its prefixes and declarations when it is saved, as Excel insists."""

from xml.dom.minidom import Document, Element

from defusedxml.minidom import parseString


def parsed(content: bytes) -> Element:
    document: Document = parseString(content)  # type: ignore[arg-type]
    assert document.documentElement is not None
    return document.documentElement


def saved(root: Element) -> bytes:
    assert root.ownerDocument is not None
    return root.ownerDocument.toxml("UTF-8", standalone=True)


def children(parent: Element, name: str = "") -> list[Element]:
    nodes = [node for node in parent.childNodes if isinstance(node, Element)]
    return [node for node in nodes if not name or node.localName == name]


def child(parent: Element, name: str) -> Element | None:
    return next(iter(children(parent, name)), None)


def text_in(node: Element | None) -> str:
    return "".join(part.nodeValue or "" for part in node.childNodes) if node else ""


def set_text(node: Element, text: str) -> None:
    if text != text_in(node):
        assert node.ownerDocument is not None
        node.childNodes.clear()
        node.appendChild(node.ownerDocument.createTextNode(text))


def add(
    parent: Element, name: str, text: str = "", before: Element | None = None, /, **attributes: str
) -> Element:
    """A new child, in its parent's namespace."""
    document = parent.ownerDocument
    assert document is not None
    prefix = f"{parent.prefix}:" if parent.prefix else ""
    node = document.createElementNS(parent.namespaceURI, prefix + name)
    for key, value in attributes.items():
        node.setAttribute(key, value)
    if text:
        node.appendChild(document.createTextNode(text))
    parent.insertBefore(node, before)
    return node


def add_copy(parent: Element, original: Element) -> Element:
    node = original.cloneNode(True)
    assert isinstance(node, Element)
    parent.appendChild(node)
    return node


def drop_attribute(node: Element, name: str) -> None:
    if node.hasAttribute(name):
        node.removeAttribute(name)
