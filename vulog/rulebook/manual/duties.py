"""The list of duties."""

from collections.abc import Sequence
from typing import Any

from vulog.rulebook.folders import Folder
from vulog.rulebook.manual.markdown import heading, mark, span, table
from vulog.rulebook.schemas.rulebook import CounterEntrySpec, FollowUpSpec


def duty_rows(folders: Sequence[Folder]) -> list[dict[str, Any]]:
    return [
        {
            "rulebook": folder.slug,
            "duty": slug,
            "section": duty.section,
            "title": duty.title,
            "posts": duty.posts or folder.spec.posts,
            "books": duty.books,
            "assumed": duty.assumed,
            "refines": duty.refines,
            "fields": [
                {"name": name, "type": field.type, "required": field.required, "many": field.many}
                for name, field in duty.fields.items()
            ],
            "counter_entry": [_counter_entry(rule) for rule in duty.counter],
            "follow_ups": [follow_up(rule) for rule in duty.then],
            "guards": [rule.called or rule.name for rule in duty.guards],
        }
        for folder in folders
        for slug, duty in folder.duties.items()
    ]


def duties_page(folders: Sequence[Folder]) -> str:
    page = heading("Duties", "duties")
    page += ["† marks our assumption. A line's row for a common duty replaces the common one.", ""]
    for folder in folders:
        posts = ", ".join(f"`{post}`" for post in folder.spec.posts) or "all"
        about = " ".join(filter(None, [f"{folder.spec.title['en']}.", folder.spec.reference]))
        page += [f"## {folder.slug}", "", f"{about} Posts: {posts}.", ""]
        page += table(
            ["Duty", "Section", "Book", "Fields", "Counter-entry", "Follow-up"],
            (
                [
                    f"`{slug}`{mark(duty.assumed)} {duty.title['hu']}",
                    duty.section,
                    ", ".join(duty.books),
                    ", ".join(f"`{name}`" for name in duty.fields),
                    "; ".join(map(_counter_entry, duty.counter)),
                    "; ".join(dict.fromkeys(map(follow_up, duty.then))),
                ]
                for slug, duty in folder.duties.items()
            ),
        )
    return "\n".join(page)


def _counter_entry(rule: CounterEntrySpec) -> str:
    joiner = " and " if rule.choose == "all" else " or "
    text = f"{' or '.join(rule.posts) or 'any'} ↔ {joiner.join(rule.partners) or 'any'}"
    text += ", optional" * (rule.choose == "optional") + ", in some cases" * bool(
        rule.when or rule.asks_when
    )
    text += ", if told of the train" * (rule.choose == "told")
    text += f", while {rule.while_staffed} is staffed" * bool(rule.while_staffed)
    return text + f", within {span(rule.within)}" * (rule.within != 5) + mark(rule.assumed)


def follow_up(rule: FollowUpSpec) -> str:
    owed = " or ".join(f"`{slug}`" for slug in (rule.owed, *rule.or_else))
    owed += f" ({rule.name})" * bool(rule.name)
    start = f" {'before' if rule.within < 0 else 'after'} `{rule.after}`" if rule.after else ""
    return f"{owed} by {span(abs(rule.within))}{start}{mark(rule.assumed)}"
