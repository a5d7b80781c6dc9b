"""Counts wrong codes. A phone that is already in never passes through here."""

import ipaddress
from datetime import timedelta

from django.utils.translation import gettext as _

from cab.models import Miss
from vulog import clock
from vulog.refusals import Refusal

MINUTES = 10
MISSES_OF_A_NETWORK = 10
MISSES_OF_ALL = 1000


class TooManyTries(Refusal):
    """No code is looked at for a while, right or wrong."""


def count_try(address: str) -> Miss:
    """Each try is a miss until it is deleted, so tries at the same moment count each other."""
    now, network = clock.now(), _network_of(address)
    Miss.objects.filter(at__lt=now - timedelta(minutes=MINUTES)).delete()
    miss = Miss.objects.create(network=network, at=now)
    own = Miss.objects.filter(network=network)
    if own.count() > MISSES_OF_A_NETWORK or Miss.objects.count() > MISSES_OF_ALL:
        miss.delete()
        cause = _("Túl sok hibás kód. Próbálja újra %(minutes)d perc múlva, vagy kérjen diktálást.")
        raise TooManyTries(cause % {"minutes": MINUTES})
    return miss


def _network_of(address: str) -> str:
    """One IPv6 subscriber has a whole /64."""
    try:
        one = ipaddress.ip_address(address)
    except ValueError:
        return ""
    if isinstance(one, ipaddress.IPv6Address):
        return str(one.ipv4_mapped or ipaddress.ip_network((int(one), 64), strict=False))
    return str(one)
