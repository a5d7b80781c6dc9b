from tests.desk.client import parsed, words
from tests.office.test_escalation import forget_counter_entries, mailbox, statuses_at

__all__ = ["mailbox"]


def test_a_refused_message_stands_out_with_the_servers_own_words(admin, client, shift, mailbox):
    forget_counter_entries(shift, address="nincs@example.org")
    assert statuses_at(shift, "06:37") == ["refused"]
    (cell,) = parsed(client.get("/office/outbox/").text).xpath("//td[*[@class='badge danger']]")
    assert "elutasította 550 No such user Újra elmegy" in words(cell)
