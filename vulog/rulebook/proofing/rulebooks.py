"""Finds what is wrong in rulebooks that are well-formed: names that lead nowhere."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from pydantic import ValidationError

from vulog.network.models import Post
from vulog.network.schema import NetworkSpec
from vulog.network.storing import GROUPS, broken_references
from vulog.rulebook.folders import COMMON, FIRST_COMMON_DUTIES, Folder
from vulog.rulebook.formulas import formula_problems, name_problems
from vulog.rulebook.guard_registry import GUARDS
from vulog.rulebook.proofing.movement import movement_problems
from vulog.rulebook.schemas.effects import NextStep, Reaches
from vulog.rulebook.schemas.rulebook import DutySpec
from vulog.rulebook.schemas.train_register import register_problems
from vulog.rulebook.yaml_files import Where

Problem = tuple[Where, str]
# What a formula knows besides the duty's fields.
CONTEXT = {"post", "partner", "partners", "author", "speaker", "time", "item", "counter", "known"}
RESERVED = CONTEXT | {
    "at",
    "do",
    "with",
    "override",
    "duty",
    "key",
    "reason",
    "occurred_at",
    "step",
}


def problems_in(folders: Sequence[Folder]) -> Iterator[str]:
    yield from _network_problems(folders)
    for folder in folders:
        proof = _Proof(folder, folders)
        yield from (folder.file.problem(*problem) for problem in proof.of_rulebook())
        if file := folder.movement_file:
            yield from (file.problem(*one) for one in movement_problems(folder, proof.peers))
        if (file := folder.train_register_file) and (register := folder.train_register):
            duties = {slug: duty for peer in proof.peers for slug, duty in peer.duties.items()}
            for problem in register_problems(register, duties, proof.posts):
                yield file.problem(*problem)
            if folder.slug == COMMON and all(layout.posts for layout in register.layouts):
                yield file.problem(["layouts"], "the default layout must name no posts")
        for slug, duty in folder.duties.items():
            for where, cause in proof.of_duty(slug, duty):
                yield folder.duty_files[slug].problem([slug, *where], cause)


def networks_of(line: str | None, folders: Sequence[Folder]) -> list[NetworkSpec]:
    return [folder.network for folder in folders if folder.network and folder.network.line == line]


def _network_problems(folders: Sequence[Folder]) -> Iterator[str]:
    homes: dict[tuple[str, str], str] = {}
    for folder in folders:
        if not (folder.network and folder.network_file):
            continue
        for problem in broken_references(folder.network, networks_of(folder.network.line, folders)):
            yield folder.network_file.problem(*problem)
        for group in GROUPS:
            for slug in getattr(folder.network, group):
                if (home := homes.setdefault((group, slug), folder.slug)) != folder.slug:
                    yield folder.network_file.problem([group, slug], f"'{home}' has this slug too")


def _unknown(
    where: Where, names: Iterable[str], known: Collection[str], what: str
) -> Iterator[Problem]:
    return ((where, f"unknown {what} '{name}'") for name in names if name and name not in known)


class _Proof:
    def __init__(self, folder: Folder, folders: Sequence[Folder]) -> None:
        self.folder = folder
        self.networks = networks_of(folder.spec.line, folders)
        self.peers = [peer for peer in folders if peer.spec.line in (folder.spec.line, None)]
        self.features = {
            group: {slug for network in self.networks for slug in getattr(network, group)}
            for group in GROUPS
        }
        self.posts = self.features["posts"] | {Post.FLAGMAN}
        self.duties = {slug for peer in self.peers for slug in peer.duties}
        self.items = {kind for peer in self.peers for kind in peer.spec.items}

    def of_rulebook(self) -> Iterator[Problem]:
        spec = self.folder.spec
        if self.folder.slug != COMMON and not self.networks:
            yield ["line"], f"no network.yaml describes line '{spec.line}'"
        yield from _unknown(["posts"], spec.posts, self.posts, "post")
        for slug, register in spec.registers.items():
            yield from _unknown(["registers", slug, "posts"], register.posts, self.posts, "post")
            if spec.line:
                yield from _unknown(["registers", slug], register.duties, self.duties, "duty")

    def of_duty(self, slug: str, duty: DutySpec) -> Iterator[Problem]:
        for key in ("posts", "authority", "sentence_at", "example_at"):
            yield from _unknown([key], getattr(duty, key), self.posts, "post")
        for step in map(NextStep.of, duty.next):
            yield from _unknown(["next"], [step.duty], self.duties, "duty")
            yield from name_problems(["next"], step.when, ("known", "line", "post"))
        yield from _unknown(["subject"], duty.subject or [], duty.fields, "field")
        for example in (duty.example, *duty.example_at.values()):
            yield from _unknown(["example"], example, {*duty.fields, "with"}, "field")
        for where, template in _formulas(duty):
            yield from formula_problems(where, template, CONTEXT | {"line", *duty.fields})
        yield from self._clashes(slug, duty)
        yield from self._fields(duty)
        yield from self._counter_entries(slug, duty)
        yield from self._follow_ups(duty)
        yield from self._effects(duty)
        yield from self._guards(duty)

    def _holding(self, slug: str, peer: Folder) -> set[str]:
        if slug not in peer.duties:
            return set()
        return set(peer.duties[slug].posts or peer.spec.posts) if peer.spec.line else self.posts

    def _clashes(self, slug: str, duty: DutySpec) -> Iterator[Problem]:
        # A line may have had its own duty before the common rulebook got one of that name.
        takes_its_place = duty.refines or slug not in FIRST_COMMON_DUTIES
        for peer in self.peers:
            shared = self._holding(slug, peer) & self._holding(slug, self.folder)
            if peer is not self.folder and shared and (peer.spec.line or not takes_its_place):
                yield [], f"'{peer.slug}' has this duty at {', '.join(sorted(shared))} too"

    def _fields(self, duty: DutySpec) -> Iterator[Problem]:
        for name, field in duty.fields.items():
            where = ["fields", name]
            if name in RESERVED:
                yield where, "this name is reserved"
            if (field.type == "choice") != bool(field.choices):
                yield where, "a field of type choice, and no other, has choices"
            features = self.features.get(f"{field.type}s", set())
            yield from _unknown([*where, "among"], field.among, features, field.type)
            yield from _unknown([*where, "inside"], [field.inside], duty.fields, "field")
        yield from _unknown(["checks"], [c.field for c in duty.checks], duty.fields, "field")

    def _counter_entries(self, slug: str, duty: DutySpec) -> Iterator[Problem]:
        writers = {post for peer in self.peers for post in self._holding(slug, peer)}
        for n, rule in enumerate(duty.counter):
            for post in filter(None, [*rule.posts, *rule.partners, rule.while_staffed]):
                if post not in writers:
                    yield ["counter", n], f"post '{post}' does not have this duty"

    def _follow_ups(self, duty: DutySpec) -> Iterator[Problem]:
        for n, rule in enumerate(duty.then):
            where: Where = ["then", n]
            yield from _unknown(
                where, [rule.owed, *rule.or_else, *rule.ended_by], self.duties, "duty"
            )
            fields = {*duty.fields, "item", "post"}
            yield from _unknown(where, [*rule.same, rule.after], fields, "field")
            yield from _unknown(where, [rule.at, rule.while_staffed], self.posts, "post")
            yield from _unknown(where, [rule.while_open], self.items, "kind of item")
            if rule.starts and not rule.at:
                yield where, "a follow-up that starts by itself needs `at`"

    def _effects(self, duty: DutySpec) -> Iterator[Problem]:
        effects = duty.effects
        matching: list[Reaches] = [*effects.closes, *filter(None, [effects.concerns])]
        kinds = [rule.kind for rule in effects.opens] + [rule.kind for rule in matching]
        yield from _unknown(["effects"], kinds, self.items, "kind of item")
        needed = [name for rule in matching for name in rule.same]
        needed += [rule.until for rule in effects.opens]
        needed += ["train"] * bool(effects.train) + ["asset"] * bool(effects.custody)
        needed += ["new_train"] * any(rule.event == "renumber" for rule in effects.train)
        needed += ["holder"] * (effects.custody == "issue")
        yield from _unknown(["effects"], needed, duty.fields, "field")

    def _guards(self, duty: DutySpec) -> Iterator[Problem]:
        for n, rule in enumerate(duty.guards):
            if rule.name not in GUARDS:
                yield ["guards", n], f"unknown guard '{rule.name}'"
                continue
            try:
                GUARDS[rule.name].parameters.model_validate(rule.parameters)
            except ValidationError as error:
                for fault in error.errors():
                    yield ["guards", n, "parameters", *fault["loc"]], fault["msg"]


def _formulas(duty: DutySpec) -> Iterator[tuple[Where, str]]:
    yield ["sentence"], duty.sentence
    yield ["reply"], duty.reply
    yield from ((["sentence_at", post], text) for post, text in duty.sentence_at.items())
    yield from ((where, "{{ " + source + " }}") for where, source in _expressions(duty) if source)


def _expressions(duty: DutySpec) -> Iterator[tuple[Where, str]]:
    for key in ("counter", "then", "guards", "reminders"):
        for n, rule in enumerate(getattr(duty, key)):
            yield [key, n, "when"], rule.when
    for n, counter in enumerate(duty.counter):
        yield ["counter", n], counter.asks_when
    for n, follow_up in enumerate(duty.then):
        for source in follow_up.each.values():
            yield ["then", n, "each"], source
    yield from ((["effects"], source) for source in duty.effects.expressions)
    for n, check in enumerate(duty.checks):
        yield ["checks", n], check.test
    for name, field in duty.fields.items():
        yield ["fields", name], field.required_when
        for value in (
            field.default,
            *(e.get(name) for e in (duty.example, *duty.example_at.values())),
        ):
            if isinstance(value, str) and value.startswith("="):
                yield ["fields", name], value[1:]
