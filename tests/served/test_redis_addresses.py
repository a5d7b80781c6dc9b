"""REDIS_URL in each form, against a real Redis."""

import subprocess

import pytest
from celery import Celery
from kombu.exceptions import OperationalError

from tests.support.servers import Redis, free_port
from vulog.settings.addresses import broker_at

pytestmark = [pytest.mark.served, pytest.mark.xdist_group("redis addresses")]


@pytest.fixture(scope="module")
def redis():
    """Its certificate is its own, and names 127.0.0.1 but not localhost."""
    tls_port = free_port()
    server = Redis(
        *f"--unixsocket redis.sock --tls-port {tls_port} --tls-auth-clients no".split(),
        *["--tls-cert-file", "certificate.pem", "--tls-key-file", "key.pem"],
    )
    making = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=redis "
        "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
    )
    subprocess.run(making.split(), cwd=server.folder, check=True, capture_output=True)
    server.tls_port = tls_port
    with server:
        yield server


def database_reached(redis, url):
    url = url.format(port=redis.tls_port, folder=redis.folder)
    with Celery(set_as_current=False).connection_for_write(broker_at(url)) as connection:
        connection.ensure_connection(max_retries=0)
        return connection.default_channel.client.client_info()["db"]


@pytest.mark.parametrize(
    "url",
    [
        "unix://{folder}/redis.sock?db=3",
        "redis+socket://{folder}/redis.sock?virtual_host=3",
        "rediss://127.0.0.1:{port}/3?ssl_ca_certs={folder}/certificate.pem",
        "rediss://127.0.0.1:{port}/3?ssl_cert_reqs=none",
    ],
)
def test_it_is_reached(redis, url):
    assert database_reached(redis, url) == 3


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("rediss://127.0.0.1:{port}/0", "self.signed certificate"),
        ("rediss://localhost:{port}/0?ssl_ca_certs={folder}/certificate.pem", "mismatch"),
    ],
)
def test_a_certificate_that_does_not_prove_the_host_is_refused(redis, url, cause):
    with pytest.raises(OperationalError, match=cause):
        database_reached(redis, url)
