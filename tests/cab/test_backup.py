import pytest

from tests.support.installations import at_daytime, empty_installation, prepared_installation

pytestmark = pytest.mark.served

SECRET = "cab_" + "1" * 40
BEGINNING = """
from tests.cab.riding import *
from vulog.operations.secret import settle_secret
settle_secret()
"""
BEFORE = f"""
write(KAL, "shift-begin")
switch_on(KAL)
send(order := short_order())
Driver("{SECRET}").enter(code_for(order))
print(code_for(order))
"""
AFTER = f"""
from orders.models import Order
assert Driver("{SECRET}").state().sign().new
print(code_for(Order.objects.get()))
"""


def test_a_restored_installation_knows_the_phone_the_code_and_what_waits():
    clock = at_daytime()
    with prepared_installation(**clock) as old:
        code = old.python(BEGINNING + BEFORE)
        old.manage("backup", old.folder / "backup.zip")
        with empty_installation(**clock) as new:
            new.manage("restore", old.folder / "backup.zip")
            assert new.python(BEGINNING + AFTER) == code
    assert len(code.split()) == 3
