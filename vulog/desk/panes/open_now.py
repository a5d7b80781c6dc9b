"""The desk's right side: trains, permits and keys."""

from collections.abc import Iterable
from functools import lru_cache

from django.utils.safestring import SafeString
from django.utils.text import Truncator

from vulog.desk.cards.open_now import Issue, Live, LiveItem
from vulog.desk.cards.trains import TrainCard
from vulog.desk.panes.buttons import buttons, debts_of, finding_of
from vulog.desk.panes.pen import Pen, joined
from vulog.logbook.situations import Situation


def open_pane(pen: Pen, live: Live, *, is_on_duty: bool) -> SafeString:
    return pen.draw(
        "parts/open",
        next_steps=buttons(pen, live.next_steps),
        trains=joined(_train(pen, train, is_on_duty) for train in live.trains),
        train_count=len(live.trains) + live.left_out["trains"],
        permits=item_cards(pen, live.permits),
        permit_count=len(live.permits),
        issues=joined(_issue(pen, issue) for issue in live.issues),
        **{f"more_{name}": count for name, count in live.left_out.items()},
    )


def item_cards(pen: Pen, items: Iterable[LiveItem]) -> SafeString:
    return joined(
        pen.draw(
            "cards/item",
            kind=one.item.kind,
            label=one.label,
            until=one.item.until,
            opened_at=one.item.opened_at,
            text=one.item.opened_by.text,
            answers=buttons(pen, one.offers.answers, about),
            debts=debts_of(pen, one.offers, about),
            others=buttons(pen, one.offers.others, about),
        )
        for one in items
        for about in [_beginning_of(one.item.opened_by.text)]
    )


def state_of(pen: Pen, train: Situation) -> SafeString:
    run = train.run
    return pen.draw(
        "cards/train_state", failed=train.has_failed, state=run.state, secured=run.secured
    )


@lru_cache(maxsize=4096)
def _beginning_of(text: str) -> str:
    return Truncator(text).chars(48, truncate="…")


def _train(pen: Pen, train: TrainCard, is_on_duty: bool) -> SafeString:
    number, offers, situation, is_brief = (
        train.number,
        train.offers,
        train.situation,
        train.is_brief,
    )
    has_failed = bool(situation and situation.has_failed)
    ways_out = pen.draw(
        "cards/ways_out",
        number=number,
        is_in_trouble=train.is_in_trouble,
        buttons=buttons(pen, train.ways_out, number, style="quiet"),
        own=train.own if is_on_duty else None,
    )
    return pen.draw(
        "cards/train",
        number=number,
        is_brief=is_brief,
        has_failed=has_failed,
        is_in_trouble=train.is_in_trouble,
        is_cancelled=train.is_cancelled,
        is_on_line=bool(situation and situation.run.is_on_line),
        state=situation and state_of(pen, situation),
        former_numbers=situation and ", ".join(situation.run.former_numbers),
        progress=situation and not is_brief and _progress(pen, train, situation),
        holds=tuple(train.holds),
        untold=tuple((label, tuple(texts)) for label, texts in train.untold.items()),
        last_at=train.last.occurred_at,
        last_title=train.last_title,
        last_text=is_brief and train.last.text,
        answers=buttons(pen, offers.answers, number),
        debts=debts_of(pen, offers, number),
        others=buttons(pen, offers.others, number),
        ways_out=ways_out,
    )


def _progress(pen: Pen, train: TrainCard, situation: Situation) -> SafeString:
    run, way = situation.run, train.way
    return pen.draw(
        "cards/train_progress",
        first=way[0].name if way else "",
        last=way[-1].name if way and way[-1] != way[0] else "",
        has_failed=situation.has_failed,
        is_moving=run.status == run.Status.MOVING,
        is_on_line=run.is_on_line,
        departure=run.expected_departure,
        rescue=run.rescue,
        cancelled=run.cancelled,
        awaits_report=situation.awaits_report,
    )


def _issue(pen: Pen, issue: Issue) -> SafeString:
    return pen.draw(
        "cards/issue",
        train=issue.train,
        holder=issue.held[0].holder,
        opened_at=issue.held[0].opened_at,
        due_at=issue.debt and issue.debt.expectation.due_at,
        assets=tuple((one.asset_id, one.asset.name) for one in issue.held),
        finding=finding_of(pen, issue.debt),
        buttons=buttons(pen, issue.steps, issue.names),
    )
