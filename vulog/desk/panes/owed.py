"""The desk's left side: messages, follow-ups, findings and faults."""

from collections.abc import Iterable

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from faults.alarm_duties import alarm_kinds
from vulog.desk.cards.bridge import road_clearance
from vulog.desk.cards.debts import Debt
from vulog.desk.cards.misnumbered import Misnumbered
from vulog.desk.cards.open_now import Live
from vulog.desk.cards.owed import Owed
from vulog.desk.panes.buttons import button, buttons, finding_of
from vulog.desk.panes.open_now import item_cards
from vulog.desk.panes.pen import Pen, joined
from vulog.desk.reading.occupied import DRAFTS, ITEMS, ORDERS
from vulog.desk.reading.scene import Scene
from vulog.network.models import Post
from vulog.watch.models import Finding

# A longer message is cut short on its card, so it must be opened before it is confirmed.
LONGEST_SHOWN = 600


def owed_pane(
    pen: Pen, scene: Scene, owed: Owed, live: Live, *, is_on_duty: bool, worker_is_silent: bool
) -> SafeString:
    post, posts = owed.post, scene.catalog.atlas.posts
    clearance = road_clearance(post, [debt.expectation for debt in owed.follow_ups])
    return pen.draw(
        "parts/owed",
        worker_is_silent=worker_is_silent,
        alarms=_alarms(scene, post),
        clearance=clearance and pen.draw("cards/clearance", clearance=clearance),
        misnumbered=joined(_misnumbered(pen, one, is_on_duty) for one in owed.misnumbered),
        inbox=joined(_message(pen, d, posts[d.expectation.partner_id or ""]) for d in owed.inbox),
        inbox_count=len(owed.inbox) + owed.left_out["inbox"],
        orders=_orders(scene, post),
        soon=_follow_ups(pen, live.soon),
        awaited=joined(_awaited(pen, d, posts[d.expectation.post_id]) for d in owed.awaited),
        findings=joined(_finding(pen, one, post, is_on_duty) for one in owed.findings),
        finding_count=len(owed.findings) + owed.left_out["findings"],
        later=_follow_ups(pen, live.later),
        faults=item_cards(pen, live.faults),
        fault_count=len(live.faults),
        **{f"more_{name}": count for name, count in owed.left_out.items()},
    )


def _alarms(scene: Scene, post: Post) -> str:
    has_items = (ITEMS, post.slug) in scene.occupied.at_post
    kinds = alarm_kinds(scene.state.catalog) if has_items else ()
    if not (kinds and any(one.post_id == post.slug for one in scene.state.items(*kinds))):
        return ""
    return render_to_string("faults/desk.html", {"post": post})


def _orders(scene: Scene, post: Post) -> str:
    """Their templates read for themselves, so they are drawn each time that there may be any."""
    if not (ORDERS in scene.occupied.on_the_line or (DRAFTS, post.slug) in scene.occupied.at_post):
        return ""
    return render_to_string("desk/cards/orders.html", {"post": post, "in_play": scene.orders})


def _misnumbered(pen: Pen, card: Misnumbered, is_on_duty: bool) -> SafeString:
    return pen.draw(
        "cards/misnumbered",
        wrong=card.wrong,
        right=card.right,
        record=card.record,
        partner=card.partner.name,
        partner_slug=card.partner.slug,
        is_on_duty=is_on_duty,
    )


def _message(pen: Pen, debt: Debt, partner: Post) -> SafeString:
    one = debt.expectation
    text = one.cause.text if one.cause else ""
    confirming = debt.steps if len(text) <= LONGEST_SHOWN else []
    return pen.draw(
        "cards/message",
        key=f"{one.pk}-{one.cause_id}",
        duty=one.duty,
        partner=partner.name,
        event_at=one.event_at,
        due_at=one.due_at,
        text=text,
        longest=LONGEST_SHOWN,
        finding=finding_of(pen, debt),
        confirm=joined(button(pen, s, label=_("Előjegyzem"), style="primary") for s in confirming),
        open=joined(button(pen, step, partner.name, _("Megnyitás")) for step in debt.steps),
    )


def _follow_ups(pen: Pen, debts: Iterable[Debt]) -> SafeString:
    return joined(
        pen.draw(
            "cards/follow_up",
            duty=one.duty,
            train=debt.train,
            title=debt.title,
            button=len(steps) == 1 and button(pen, steps[0], debt.train, debt.title),
            due_at=one.due_at,
            cause=one.cause,
            detail=debt.detail,
            finding=finding_of(pen, debt),
            buttons=len(steps) > 1 and buttons(pen, steps, debt.train),
        )
        for debt in debts
        for one, steps in [(debt.expectation, debt.steps)]
    )


def _awaited(pen: Pen, debt: Debt, partner: Post) -> SafeString:
    one = debt.expectation
    return pen.draw(
        "cards/awaited",
        key=str(one.pk),
        partner=partner.name,
        due_at=one.due_at,
        train=one.cause and one.cause.train,
        title=debt.title,
        finding=finding_of(pen, debt),
    )


def _finding(pen: Pen, finding: Finding, post: Post, is_on_duty: bool) -> SafeString:
    may_correct = is_on_duty and finding.kind == Finding.Kind.MISMATCH
    return pen.draw(
        "cards/finding",
        key=finding.pk,
        kind=finding.kind,
        label=finding.get_kind_display(),
        raised_at=finding.raised_at,
        text=finding.text,
        own=finding.raised_by if finding.post_id == post.slug else None,
        to_correct=finding.source if may_correct else None,
    )
