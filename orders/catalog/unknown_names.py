"""Finds the names in a template that lead nowhere. A misspelt one would print as nothing."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from pydantic import TypeAdapter, ValidationError

from orders.catalog.particulars import PARTICULARS
from orders.catalog.schema import TemplateSpec
from vulog.network.schema import Slug
from vulog.network.storing import GROUPS
from vulog.rulebook.folders import Folder
from vulog.rulebook.formulas import formula_problems, names_in
from vulog.rulebook.proofing.rulebooks import Problem, networks_of
from vulog.rulebook.yaml_files import Where

# What a formula knows besides the template's fields and computed values.
CONTEXT = {"post", "time", "crossings_in", "open_items", "line", *PARTICULARS}
AT_THE_START = (CONTEXT - set(PARTICULARS)) | {"known", "train"}
RESERVED = CONTEXT | {"template", "item", "free", "withdrawn", "items", "password", "seen"}


def problems_in(
    slug: str, spec: TemplateSpec, folder: Folder, folders: Sequence[Folder]
) -> Iterator[Problem]:
    try:
        TypeAdapter(Slug).validate_python(slug)
    except ValidationError:
        yield [], "name the file in lower-case letters, digits and hyphens"
    if "train" not in spec.fields or not spec.fields["train"].required:
        yield ["fields"], "every order needs a required field 'train'"
    if not spec.withdrawal:
        yield ["withdrawal"], "give the sentence that withdraws an earlier order"
    if spec.supplement and "supplements" not in spec.fields:
        yield ["fields"], "a supplement needs a text field 'supplements'"
    for key, clause in (("books_after", spec.books_after), ("return_from", spec.return_from)):
        if clause and clause > len(spec.clauses):
            yield [key], f"the template has only {len(spec.clauses)} clauses"
    yield from _references(spec, folder, folders)
    yield from _start(spec)
    known = CONTEXT | {*spec.fields, *spec.computed, *(["cited"] if spec.supplement else [])}
    for where, text, more in _wordings(spec):
        yield from formula_problems(where, spec.with_macros(text), known | more)
    for where, source, more in _expressions(spec):
        if source:
            yield from formula_problems(where, "{{ " + source + " }}", known | more)


def _unknown(where: Where, names: Iterable[str], known: Collection[str]) -> Iterator[Problem]:
    return ((where, f"unknown name '{name}'") for name in names if name not in known)


def _start(spec: TemplateSpec) -> Iterator[Problem]:
    """A name that is no field's must be there for a later expression to use."""
    sources = {name: "{{ " + source + " }}" for name, source in spec.starts_with.items()}
    problems = [
        problem
        for n, (name, source) in enumerate(sources.items())
        for problem in formula_problems(
            ["starts_with", name], source, {*AT_THE_START, *[*sources][:n]}
        )
    ]
    used = set() if problems else {name for one in sources.values() for name in names_in(one)}
    yield from problems or _unknown(["starts_with"], sources, {*spec.fields, *used})


def _references(spec: TemplateSpec, folder: Folder, folders: Sequence[Folder]) -> Iterator[Problem]:
    networks = networks_of(folder.spec.line, folders)
    features = {group: {s for n in networks for s in getattr(n, group)} for group in GROUPS}
    peers = [peer for peer in folders if peer.spec.line in (folder.spec.line, None)]
    yield from _unknown(["posts"], spec.posts, features["posts"])
    yield from _unknown(["route"], spec.route or [], features["places"])
    yield from _unknown(["offers"], spec.offers, {kind for p in peers for kind in p.spec.items})
    yield from _unknown(["tells"], spec.tells, spec.offers)
    yield from _unknown(["example"], spec.example, {*spec.fields, *PARTICULARS})
    yield from _unknown(["checks"], [check.field for check in spec.checks], spec.fields)
    assets = [name for name, field in spec.fields.items() if field.type == "asset"]
    yield from _unknown(["hands_over"], spec.hands_over, assets)
    for name, field in spec.fields.items():
        yield from _unknown(["fields", name], field.among, features.get(f"{field.type}s", set()))
        if name in RESERVED:
            yield ["fields", name], "this name is reserved"
    if spec.email:
        duties = {slug: duty for peer in peers for slug, duty in peer.duties.items()}
        yield from _unknown(["email", "duty"], [spec.email.duty], duties)
        if duty := duties.get(spec.email.duty):
            yield from _unknown(["email", "values"], spec.email.values, duty.fields)


def _wordings(spec: TemplateSpec) -> Iterator[tuple[Where, str, set[str]]]:
    yield ["withdrawal"], spec.withdrawal, {"withdrawn"}
    yield ["precedence"], spec.precedence, {"clause", "told", "both_ways", "instead_of"}
    yield ["ended"], spec.ended, {"told"}
    yield ["enclosed"], spec.enclosed, set()
    for n, clause in enumerate(spec.clauses):
        yield ["clauses", n], clause.text, set()
    for kind, offer in spec.offers.items():
        yield ["offers", kind], offer.text, {"item"}
    if spec.email:
        yield ["email", "subject"], spec.email.subject, set()
        yield ["email", "opening"], spec.email.opening, set()


def _expressions(spec: TemplateSpec) -> Iterator[tuple[Where, str, set[str]]]:
    for n, clause in enumerate(spec.clauses):
        yield ["clauses", n], clause.when, set()
        yield ["clauses", n], clause.about, {"item"}
    for n, check in enumerate(spec.checks):
        yield ["checks", n], check.test, set()
    yield from ((["computed", name], source, set()) for name, source in spec.computed.items())
    yield from ((["tells", kind], source, {"item"}) for kind, source in spec.tells.items())
    for kind, offer in spec.offers.items():
        yield from ((["offers", kind], one, {"item"}) for one in (offer.when, offer.note_when))
    for name, source in (spec.email.values if spec.email else {}).items():
        yield ["email", "values", name], source, {"items"}
    for name, field in spec.fields.items():
        yield ["fields", name], field.required_when, set()
        for value, more in ((field.default, set()), (spec.example.get(name), {"free"})):
            if isinstance(value, str) and value.startswith("="):
                yield ["fields", name], value[1:], more
