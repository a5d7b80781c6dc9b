"""From bytes to text. A code page is taken for granted only where it cannot be wrong."""

import codecs
import re

from django.utils.translation import gettext as _

from vulog.tables.problems import BadTable

CODE_PAGES = {"cp1250": "Windows-1250", "iso8859_2": "ISO-8859-2", "cp852": "DOS (852)"}

# UTF-32 first: its little-endian mark begins like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A scan or a photo of the table would otherwise be blamed on its encoding.
_PICTURES = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff")
# Windows-1250 and ISO-8859-2 agree on these letters, and only the first has these quotes.
_NOT_HUNGARIAN = re.compile("[^\x00-\x7fáéíóöőúüűÁÉÍÓÖŐÚÜŰäÄß§°×\xa0„”“’–—…€]")


def decode(content: bytes, code_page: str = "") -> str:
    """`code_page` is for a file that is not Unicode; one that is needs no telling."""
    if content[:1024].lstrip().startswith(_PICTURES):
        raise BadTable.because(_("Ez nem CSV- és nem XLSX-fájl."))
    unicode = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "")
    if not unicode and content.count(0) > len(content) // 4:
        unicode = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(unicode or "utf-8")
    except UnicodeDecodeError as error:
        if unicode or _is_partly_utf8(content):
            raise BadTable.because(
                _("A fájl kódolása sérült vagy vegyes. Mentse újra UTF-8 kódolással."),
                content.count(b"\n", 0, error.start) + 1,
            ) from error
        text = content.decode(code_page or "cp1250", errors="replace")
        if "\0" not in text:
            _require_certain(text, re.compile("\ufffd") if code_page else _NOT_HUNGARIAN)
    if "\0" in text:
        raise BadTable.because(_("Ez nem CSV- és nem XLSX-fájl."))
    return text.lstrip("\ufeff").rstrip("\x1a")


def _is_partly_utf8(content: bytes) -> bool:
    return bool(re.search("[áéíóöőúüű]", content.decode(errors="ignore")))


def _require_certain(text: str, doubtful: re.Pattern[str]) -> None:
    if found := doubtful.search(text):
        cause = _(
            "Nem egyértelmű a fájl kódolása ennél a résznél: „%(text)s”. "
            "Válassza ki a kódolást, vagy mentse a fájlt UTF-8 kódolással."
        )
        around = " ".join(text[max(found.start() - 10, 0) : found.end() + 10].split())
        raise BadTable.because(cause % {"text": around}, text.count("\n", 0, found.start()) + 1)
