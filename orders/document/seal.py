"""The PAdES seal on an order: the installation's own key, or the railway's certificate."""

import io
import logging
import os
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import PageObject, PdfFileWriter
from pyhanko.sign import PdfSignatureMetadata, SimpleSigner, sign_pdf
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.general import SigningError
from pyhanko.sign.timestamps import TimeStamper

from orders.document.certificate import railway_certificate
from vulog.ledger.keys import given_keys
from vulog.ledger.time_stamps import authority

OWN_KEY = "keys/order-seal.p12"
TOKEN_BYTES = 12_000

logger = logging.getLogger(__name__)


class _Outage:
    """While the time-stamping authority is down, only one order a minute waits for it."""

    _until = 0.0

    def begin(self) -> None:
        self._until = time.monotonic() + 60

    def is_over(self) -> bool:
        return time.monotonic() >= self._until


_outage = _Outage()


def seal(pdf: bytes, *, reason: str, location: str) -> tuple[bytes, str]:
    """The sealed file, and the SHA-256 of the certificate that sealed it."""
    signer = _signer()
    if _outage.is_over() and (stamper := authority()):
        try:
            return _sealed(pdf, reason, location, signer, stamper)
        except (OSError, ValueError, SigningError) as error:
            logger.warning("An order is sealed without a time stamp: %r", error)
            _outage.begin()
    return _sealed(pdf, reason, location, signer, None)


@lru_cache(maxsize=4)
def trial_failure(bundle: bytes, password: str) -> str:
    """Why this key cannot seal a blank page, if it cannot."""
    page, blank = PdfFileWriter(), io.BytesIO()
    page.insert_page(PageObject([], (0, 0, 595, 842)))
    page.write(blank)
    try:
        _sealed(blank.getvalue(), "trial", "", _load(bundle, password), None)
    except (SigningError, ValueError, NotImplementedError) as error:
        return str(error)
    return ""


def _sealed(
    pdf: bytes, reason: str, location: str, signer: SimpleSigner, stamper: TimeStamper | None
) -> tuple[bytes, str]:
    metadata = PdfSignatureMetadata(
        field_name="Belyegzo",
        md_algorithm="sha256",
        subfilter=SigSeedSubFilter.PADES,
        reason=reason,
        location=location,
    )
    certificate: Any = signer.signing_cert
    # Saying how much room the signature needs saves a trial signing. It is written in hex.
    room = 2 * (4096 + sum(len(c.dump()) for c in [certificate, *signer.cert_registry]))
    room += 2 * TOKEN_BYTES if stamper else 0
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    # pyHanko starts an event loop, which it cannot do in a thread that already runs one.
    with ThreadPoolExecutor(1) as thread:
        sealed = thread.submit(
            sign_pdf, writer, metadata, signer, timestamper=stamper, bytes_reserved=room
        ).result()
    return sealed.getvalue(), certificate.sha256.hex()


def _signer() -> SimpleSigner:
    if named := railway_certificate():
        return _load(*named)
    if (keys := given_keys()) and (given := keys / Path(OWN_KEY).name).exists():
        return _load(given.read_bytes(), "")
    path = Path(settings.DATA_DIR) / OWN_KEY
    if not path.exists():
        _keep_if_first(path, _new_key())
    return _load(path.read_bytes(), "")


@lru_cache(maxsize=4)
def _load(bundle: bytes, password: str) -> SimpleSigner:
    signer: SimpleSigner = SimpleSigner.load_pkcs12_data(bundle, [], password.encode() or None)
    return signer


def _keep_if_first(path: Path, content: bytes) -> None:
    """A link is made whole or not at all, so of two first uses one key wins."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
        try:
            os.link(file.name, path)
        except FileExistsError:
            return


def _new_key() -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    title = f"vulog {'MINTA ' if settings.DEMO else ''}rendelkezés-bélyegző"
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, title)])
    # The real clock, even in a rehearsal: a PDF reader checks against its own.
    today = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(today - timedelta(days=1))
        .not_valid_after(today + timedelta(days=50 * 365))
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    unprotected = serialization.NoEncryption()
    return pkcs12.serialize_key_and_certificates(b"vulog", key, certificate, None, unprotected)
