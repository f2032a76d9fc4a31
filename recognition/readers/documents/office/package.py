"""The zip archive of XML parts that an Office file is (ECMA-376, part 2)."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias, cast
from urllib.parse import unquote

from lxml import etree

from recognition.chart import ChartError
from recognition.readers import limits
from recognition.readers.documents.tags import check_tags, tags_in

Element: TypeAlias = etree._Element

DAMAGED = "The document is damaged or incomplete. Save or download it again."
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError, OverflowError)
_INERT: dict[str, Any] = {
    "resolve_entities": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
}
_CHUNK = 1 << 16
_ENCRYPTED_FLAG = 1
# The standard allows no others, and zipfile cannot bound how far others would unpack.
_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


class Relation(NamedTuple):
    """A link from one part to another."""

    kind: str  # The last word of its type: "chart", "image", "theme".
    part: str  # "" when the target is outside the file.


class Package:
    """Parts by name, and the links between them. Nothing outside the archive is ever opened."""

    def __init__(self, data: bytes, outer: "Package | None" = None) -> None:
        self._outermost: Package = outer._outermost if outer else self
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS as error:
            raise ChartError(DAMAGED) from error
        members = self._archive.infolist()
        limits.check_unpacked(sum(member.file_size for member in members), len(members))
        if any(member.flag_bits & _ENCRYPTED_FLAG for member in members):
            raise ChartError(
                "The archive is protected by a password. Unpack it, and give me the file inside."
            )
        self._members = {_normal(member.filename): member for member in members}
        self._relations: dict[str, dict[str, Relation]] = {}
        self._unpacked = 0

    def read(self, part: str) -> bytes:
        member = self._members.get(part)
        if member is None or member.compress_type not in _COMPRESSIONS:
            raise ChartError(DAMAGED)
        # Many links may lead to one part, so the limit counts every reading of it.
        self._outermost._unpacked += member.file_size
        limits.check_unpacked(self._outermost._unpacked)
        try:
            with self._archive.open(member) as file:
                return file.read(member.file_size)
        except _ZIP_FAULTS as error:
            raise ChartError(DAMAGED) from error

    def embedded(self, part: str) -> "Package":
        """A package inside this one, which counts towards the same limit."""
        return Package(self.read(part), self)

    def xml(self, part: str) -> Element:
        return parse_xml(self.read(part))

    def stream(self, part: str, *tags: str) -> Iterator[Element]:
        """The elements with these tags one at a time, for parts too large to hold as a tree."""
        data, held = self.read(part), 0
        wanted = [f"{{*}}{tag}" for tag in tags]
        parser = etree.XMLPullParser(tag=wanted, **_INERT)
        try:
            for start in range(0, len(data), _CHUNK):
                chunk = data[start : start + _CHUNK]
                check_tags(held := held + tags_in(chunk))
                parser.feed(chunk)
                if found := [cast(Element, element) for _, element in parser.read_events()]:
                    yield from found
                    _drop_all_before(found[-1])
                    held = 0
            parser.close()
        except etree.XMLSyntaxError as error:
            raise ChartError(DAMAGED) from error

    def relations(self, part: str) -> dict[str, Relation]:
        """The links from a part, by their ids. The package's own are those of the part ""."""
        if part not in self._relations:
            folder, name = posixpath.split(part)
            listing = posixpath.join(folder, "_rels", f"{name}.rels")
            links = self.xml(listing).findall("Relationship") if listing in self._members else []
            self._relations[part] = {link.get("Id", ""): _relation(link, folder) for link in links}
        return self._relations[part]

    def linked(self, part: str, kind: str) -> str:
        """The first part of this kind that a part links to, or ""."""
        return next((link.part for link in self.relations(part).values() if link.kind == kind), "")

    def target(self, part: str, element: Element, name: str = "id") -> Relation:
        """Where the link named by an element's attribute, such as r:id, leads."""
        return self.relations(part).get(attribute(element, name), Relation("", ""))


def parse_xml(data: bytes) -> Element:
    """A part with plain tags, since the strict and transitional standards differ only in namespaces."""
    check_tags(tags_in(data))
    try:
        root = etree.fromstring(data, etree.XMLParser(**_INERT))
    except (etree.XMLSyntaxError, ValueError) as error:
        raise ChartError(DAMAGED) from error
    for element in root.iter("*"):
        element.tag = element.tag.rpartition("}")[2]
    # These hold a second copy of newer content, for older programs.
    etree.strip_elements(root, "Fallback")
    return root


def attribute(element: Element | None, name: str) -> str:
    """The value of an attribute that has a namespace, whichever that is."""
    attributes = element.items() if element is not None else []
    return next((str(value) for key, value in attributes if str(key).endswith(f"}}{name}")), "")


def _drop_all_before(element: Element) -> None:
    element.clear()
    while (parent := element.getparent()) is not None:
        del parent[: parent.index(element)]
        element = parent


def _relation(link: Element, folder: str) -> Relation:
    kind = link.get("Type", "").rpartition("/")[2]
    if link.get("TargetMode") == "External":
        return Relation(kind, "")
    return Relation(kind, _normal(posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))))


def _normal(name: str) -> str:
    return posixpath.normpath(unquote(name).replace("\\", "/")).lstrip("/").lower()
