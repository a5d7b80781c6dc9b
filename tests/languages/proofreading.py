"""Finds words that do not belong on an English page, or on a Hungarian one."""

import re

from orders.document.files import MEANING
from vulog.ledger.models import Record
from vulog.network.models import Asset, Line, Person, Place, Post, Section

ACCENTED_WORD = re.compile(r"\w*[áéíóöőúüű]\w*", re.IGNORECASE)
ENGLISH_WORD = re.compile(r"\b(?:the|of|not|has|with|yes|train|line|book|fault)\b", re.IGNORECASE)
SHOWN_ATTRIBUTES = ("title", "placeholder", "aria-label", "alt", "label", "hx-confirm")
OPENING = 30
# What hints suggest writing on an order, and a town that is on none of the lines.
RAILWAY_WORDS = {"Hívójelzésre", "állomás", "Kisújszállás"}
FOR_PROGRAMS = re.compile(
    r"\bapp\. ?\d|\bappendix|\w\.(?:traffic|fault|order|finding)\b"
    r"|\b(?:line-\d+|hot-box|tisza-bridge|szajol-mezotur) \d"
)


def strays_in(page):
    texts = page.xpath("//text()[not(ancestor::script or ancestor::style)]")
    texts += [text for name in SHOWN_ATTRIBUTES for text in page.xpath(f"//@{name}")]
    # An inspector may unfold a record's bytes, which are evidence and stay as they were hashed.
    prose = (text.strip() for text in texts if not text.startswith('{"amends":'))
    return [text for text in prose if FOR_PROGRAMS.search(text)]


def words_of_names():
    models = (Asset, Line, Person, Place, Post, Section)
    names = [name for model in models for name in model.objects.values_list("name", flat=True)]
    return set(ACCENTED_WORD.findall(" ".join(names))) | RAILWAY_WORDS


def texts_in(element):
    """What a user can read, except where the page says that it is Hungarian."""
    if not isinstance(element.tag, str) or element.get("lang") == "hu":
        return
    yield from (element.get(name, "") for name in SHOWN_ATTRIBUTES)
    if element.get("id") == "words":
        yield from element.attrib.values()
    yield element.text or ""
    for child in element:
        yield from texts_in(child)
        yield child.tail or ""


class Proofreader:
    """Knows the Hungarian that belongs on an English page."""

    def __init__(self):
        records = list(Record.objects.all())
        typed = [str(value) for record in records for value in record.values.values()]
        self.words = words_of_names() | set(ACCENTED_WORD.findall(" ".join([*typed, MEANING])))
        quotable = [record.text for record in records]
        for record in records:
            quotable += [one["message"] for one in record.content.get("warnings", ())]
            quotable += [one["message"] for one in record.content.get("breaches", ())]
            quotable += [record.content.get(name, "") for name in ("reason", "override")]
        # Pages cut long texts short. "after: " leads a prescribed clause of an order.
        self.openings = {text[:OPENING] for text in quotable if text} | {"after: "}

    def strays(self, page):
        return [
            text.strip()
            for text in texts_in(page)
            if not self.words.issuperset(ACCENTED_WORD.findall(text))
            and not any(opening in text for opening in self.openings)
        ]
