"""Joins WeasyPrint's PDFs into one. Each object is written at once, and only its place is kept."""

from io import BytesIO
from secrets import token_hex
from typing import IO, Any

from pypdf import PageObject, PdfReader
from pypdf.generic import IndirectObject, NameObject, PdfObject

_DRAW_BOTH = "/Page Do /Over Do"


class Binder:
    """The first piece gives the whole its title, its colour profile and its claim to be PDF/A."""

    def __init__(self, target: IO[bytes]) -> None:
        self._target = target
        self._offsets: list[int] = []
        self._pages: list[int] = []
        self._catalog = self._info = ""
        target.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self._tree = self._reserve()
        self._drawing = self._put(
            f"<< /Length {len(_DRAW_BOTH)} >>\nstream\n{_DRAW_BOTH}\nendstream"
        )

    def add(self, pdf: bytes, *, over: bytes) -> None:
        """Each page of `over` is drawn over the same page of `pdf`."""
        piece, overlay = PdfReader(BytesIO(pdf)), PdfReader(BytesIO(over))
        copied: dict[tuple[int, int], int] = {}
        for page, top in zip(piece.pages, overlay.pages, strict=True):
            drawings = f"/Page {self._as_form(page, copied)} /Over {self._as_form(top, copied)}"
            self._pages.append(
                self._put(
                    f"<< /Type /Page /Parent {self._tree} 0 R /Contents {self._drawing} 0 R"
                    f" /MediaBox {_spelled(page.mediabox)}"
                    f" /Resources << /XObject << {drawings} >> >> >>"
                )
            )
        if not self._catalog:
            self._info = _spelled(self._copy(piece.trailer.raw_get("/Info"), copied))
            self._catalog = " ".join(
                f"{key} {_spelled(self._copy(value, copied))}"
                for key, value in piece.root_object.items()
                if key in ("/Metadata", "/OutputIntents", "/Lang")
            )

    def finish(self) -> None:
        kids = " ".join(f"{page} 0 R" for page in self._pages)
        self._put(f"<< /Type /Pages /Count {len(self._pages)} /Kids [{kids}] >>", self._tree)
        root = self._put(f"<< /Type /Catalog /Pages {self._tree} 0 R {self._catalog} >>")
        start, size, name = self._target.tell(), len(self._offsets) + 1, token_hex(16)
        self._write(f"xref\n0 {size}\n0000000000 65535 f \n")
        for offset in self._offsets:
            self._write(f"{offset:010} 00000 n \n")
        self._write(
            f"trailer\n<< /Size {size} /Root {root} 0 R /Info {self._info}"
            f" /ID [<{name}> <{name}>] >>\nstartxref\n{start}\n%%EOF\n"
        )

    def _as_form(self, page: PageObject, copied: dict[tuple[int, int], int]) -> str:
        """As a form, a page keeps its own names for its fonts."""
        form: Any = page["/Contents"]
        form[NameObject("/Type")] = NameObject("/XObject")
        form[NameObject("/Subtype")] = NameObject("/Form")
        form[NameObject("/BBox")] = page.mediabox
        form[NameObject("/Resources")] = page.raw_get("/Resources")
        return _spelled(self._copy(page.raw_get("/Contents"), copied))

    def _copy(self, value: Any, copied: dict[tuple[int, int], int]) -> Any:
        """Writes all that the value refers to, and renumbers its references in place."""
        if isinstance(value, IndirectObject) and value.pdf is not None:
            key = (id(value.pdf), value.idnum)
            if key not in copied:
                copied[key] = self._reserve()
                self._put(_spelled(self._copy(value.get_object(), copied)), copied[key])
            return IndirectObject(copied[key], 0, None)
        if isinstance(value, dict):
            value.update({name: self._copy(part, copied) for name, part in value.items()})
        elif isinstance(value, list):
            value[:] = [self._copy(part, copied) for part in value]
        return value

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def _put(self, body: str, number: int = 0) -> int:
        number = number or self._reserve()
        self._offsets[number - 1] = self._target.tell()
        self._write(f"{number} 0 obj\n{body}\nendobj\n")
        return number

    def _write(self, text: str) -> None:
        self._target.write(text.encode("latin-1"))


def _spelled(value: PdfObject) -> str:
    """In PDF's syntax, with a character for each byte."""
    written = BytesIO()
    value.write_to_stream(written)
    return written.getvalue().decode("latin-1")
