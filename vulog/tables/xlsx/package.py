"""The XML parts of a workbook, within one budget for all that is read of it."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from django.utils.translation import gettext as _

from vulog.tables import limits
from vulog.tables.problems import BadTable

WORKBOOK = "xl/workbook.xml"


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._bytes = self._items = 0
        if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise _too_large()
        links = self.elements("xl/_rels/workbook.xml.rels", "Relationship")
        self._links = {link.get("Id"): link.attrib.copy() for link in links}

    def spend(self, items: int) -> None:
        self._items += items
        if self._items > limits.MAX_WORKBOOK_ITEMS:
            raise _too_large()

    def part_of(self, link: str) -> str:
        return posixpath.normpath(posixpath.join("/xl", self._links[link]["Target"])).lstrip("/")

    def parts_of_type(self, kind: str) -> list[str]:
        links = self._links.items()
        return [self.part_of(id_ or "") for id_, link in links if link["Type"].endswith(f"/{kind}")]

    def elements(self, part: str, *tags: str) -> Iterator[Element]:
        """Without namespaces in their tags. Each is emptied when the next is asked for."""
        # No document type gets here, so there are no entities to expand or to fetch.
        for _event, element in iterparse(io.BytesIO(self._read(part))):
            element.tag = element.tag.rpartition("}")[2]
            if element.tag in tags:
                yield element
                element.clear()

    def _read(self, name: str) -> bytes:
        part = self._archive.getinfo(name)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError(f"{name} is packed as no spreadsheet packs it")
        # Many sheets may name one part.
        self._bytes += part.file_size
        if self._bytes > limits.MAX_UNPACKED_BYTES:
            raise _too_large()
        with self._archive.open(part) as file:
            content = file.read(part.file_size)
        if b"<!DOCTYPE" in content.replace(b"\0", b""):
            raise ValueError(f"{name} has a document type")
        self.spend(content.count(b"<"))
        return content


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def _too_large() -> BadTable:
    return BadTable.because(_("A munkafüzet túl nagy. Csak a betöltendő lapot mentse el."))
