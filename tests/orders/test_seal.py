import datetime
import io
import stat
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
import time_machine
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core import checks
from pypdf import PdfReader

from orders.document.files import NotPrinted
from orders.document.seal import OWN_KEY, seal
from orders.selectors import file_of
from tests.orders.giving import issue
from vulog.operations.status import readings
from vulog.printing.pdf import render_pdf

P256 = ec.generate_private_key(ec.SECP256R1())


@pytest.fixture
def pdfsig(tmp_path):
    def report(pdf):
        (tmp_path / "sealed.pdf").write_bytes(pdf)
        command = ["pdfsig", "-nocert", tmp_path / "sealed.pdf"]
        return subprocess.run(command, capture_output=True, text=True, check=False).stdout

    return report


@pytest.fixture
def railway_certificate(tmp_path, monkeypatch):
    return install(rsa.generate_private_key(65537, 2048), tmp_path, monkeypatch)


def install(key, tmp_path, monkeypatch, days=(-60, 1), extensions=()):
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Próba Vasút")])
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, *(now + n * day for n in days)
    )
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    protection = serialization.BestAvailableEncryption("próba".encode())
    certificate = builder.sign(key, None if isinstance(key, Ed25519PrivateKey) else hashes.SHA256())
    bundle = pkcs12.serialize_key_and_certificates(b"own", key, certificate, None, protection)
    (tmp_path / "railway.p12").write_bytes(bundle)
    monkeypatch.setenv("VULOG_SEAL_PKCS12", str(tmp_path / "railway.p12"))
    monkeypatch.setenv("VULOG_SEAL_PASSWORD", "próba")
    return certificate.fingerprint(hashes.SHA256()).hex()


def test_pdfsig_finds_the_seal_valid_until_a_byte_changes(shift, pdfsig):
    shift.begin("kal-kapolna")
    pdf = file_of(issue("kal-kapolna", "verpelet"))
    report = pdfsig(pdf)
    assert "Signature is Valid" in report
    assert "ETSI.CAdES.detached" in report
    assert "Total document signed" in report
    assert b'pdfaid:part="2"' in PdfReader(io.BytesIO(pdf)).root_object["/Metadata"].get_data()
    changed = bytearray(pdf)
    changed[200] ^= 1
    assert "Digest Mismatch" in pdfsig(bytes(changed))


def test_the_railways_certificate_seals_real_orders_and_never_a_specimen(
    shift, pdfsig, railway_certificate, settings
):
    shift.begin("szajol")
    order = issue("szajol", "free-text")
    report = pdfsig(file_of(order))
    assert "Signature is Valid" in report
    assert "Common Name: Próba Vasút" in report
    assert order.issued.seal == railway_certificate
    settings.DEMO = True
    assert issue("szajol", "free-text").issued.seal != railway_certificate


def test_a_certificate_that_cannot_be_opened_is_named_and_never_replaced_by_our_own(
    shift, railway_certificate, monkeypatch
):
    shift.begin("szajol")
    monkeypatch.setenv("VULOG_SEAL_PASSWORD", "más")
    with pytest.raises(NotPrinted, match="PKCS#12"):
        issue("szajol", "free-text")


def test_start_up_warns_of_a_certificate_that_is_about_to_expire_or_cannot_be_opened(
    db, railway_certificate, monkeypatch
):
    def warned():
        return " ".join(one.msg for one in checks.run_checks() if one.id == "orders.W001")

    with time_machine.travel(datetime.timedelta(days=-30)):
        assert warned() == ""
    assert "is valid only until" in warned()
    monkeypatch.setenv("VULOG_SEAL_PASSWORD", "más")
    assert "cannot be opened" in warned()
    monkeypatch.setenv("VULOG_SEAL_PKCS12", "nowhere.p12")
    assert "No such file" in warned()


@pytest.mark.parametrize(
    ("key", "days", "extensions", "level", "words"),
    [
        (P256, (-1, 90), (), "ok", ""),
        (Ed25519PrivateKey.generate(), (-1, 90), (), "danger", "cannot seal"),
        (P256, (2, 90), (), "warn", "is not valid before"),
        (
            P256,
            (-1, 90),
            [x509.KeyUsage(*[False] * 4, True, *[False] * 4)],
            "warn",
            "not meant for",
        ),
    ],
)
def test_the_status_page_has_the_expiry_and_what_a_trial_seal_found(
    db, tmp_path, monkeypatch, key, days, extensions, level, words
):
    install(key, tmp_path, monkeypatch, days, extensions)
    reading = readings()[-1]

    assert (reading.level, "lejárata" in reading.summary) == (level, True)
    assert words in " ".join(reading.details)


def test_first_uses_at_once_agree_on_one_key_that_only_its_owner_reads(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    pdf = render_pdf("printing/base.html", {})
    with ThreadPoolExecutor(4) as threads:
        sealed = list(threads.map(lambda _n: seal(pdf, reason="", location=""), range(4)))
    assert len({certificate for _pdf, certificate in sealed}) == 1
    assert list((tmp_path / "keys").iterdir()) == [tmp_path / OWN_KEY]
    assert stat.S_IMODE((tmp_path / OWN_KEY).stat().st_mode) == 0o600


def test_hosts_that_are_given_the_same_keys_seal_alike(settings, tmp_path):
    settings.DATA_DIR, pdf = tmp_path, render_pdf("printing/base.html", {})
    _pdf, first = seal(pdf, reason="", location="")
    settings.KEYS_DIR, settings.DATA_DIR = tmp_path / "keys", tmp_path / "second host"
    assert seal(pdf, reason="", location="")[1] == first
