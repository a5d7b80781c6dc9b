import hashlib
import unicodedata
import zipfile
from urllib.parse import quote

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from faults.attachments import MAX_BYTES, Upload
from tests.faults.acting import PDF, PNG, attach, report, restore, sign_in
from tests.support.shifts import dispatcher, inspector, person, void
from vulog.audit.bundle.whole import write_whole_bundle
from vulog.ledger.models import Record, StoredFile
from vulog.network.models import Role
from vulog.refusals import Invalid, NotAllowed

NAME = "Tiszatenyő – törött csapórúd (ő, ű).png"
PAGE = "/posts/szajol/faults/szajol/1/"
FILE = "faults/szajol/1/files/szajol/2/1/"


@pytest.fixture
def fault(shift):
    shift.begin("szajol")
    return report()


def test_the_hash_is_in_the_chain_and_the_accented_name_comes_back(client, fault):
    sign_in(client, dispatcher("szajol"))
    sent = SimpleUploadedFile(unicodedata.normalize("NFD", NAME), PNG, "text/html")
    assert client.post(PAGE, {"do": "attach", "attach-key": "k", "files": sent}).status_code == 302
    record = Record.objects.get(book="szajol.fault", number=2)
    digest = hashlib.sha256(PNG).hexdigest()
    assert record.content["annex"] == {
        "files": [{"sha256": digest, "name": NAME, "media_type": "image/png"}]
    }
    assert NAME in record.text
    download = client.get(f"/posts/szajol/{FILE}")
    assert download.content == PNG
    assert download["Content-Type"] == "image/png"
    assert download["X-Content-Type-Options"] == "nosniff"
    assert download["Content-Disposition"] == f"attachment; filename*=utf-8''{quote(NAME)}"


@pytest.mark.parametrize(
    ("content", "media_type"),
    [
        (PDF, "application/pdf"),
        (b"\r\n" + PDF, "application/pdf"),
        (b"\xef\xbb\xbf \n" + PDF, "application/pdf"),
        (b"\xff\xd8\xff\xe1..Exif", "image/jpeg"),
        (b"RIFF\n\x01\x00\x00WEBPVP8 ", "image/webp"),
        (b"\x00\x00\x00\x18ftypheic", "image/heic"),
    ],
)
def test_the_type_comes_from_the_bytes(fault, content, media_type):
    record = attach(fault, Upload("C:\\képek\\kép.png", content))
    (file,) = record.content["annex"]["files"]
    assert (file["name"], file["media_type"]) == ("kép.png", media_type)


def test_a_download_ends_as_its_type_does(client, fault):
    attach(fault, Upload("jelentes.html", PDF))
    download = sign_in(client, dispatcher("szajol")).get(f"/posts/szajol/{FILE}")
    assert download["Content-Disposition"] == 'attachment; filename="jelentes.html.pdf"'


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (lambda: [], "legalább 1"),
        (lambda: [Upload("a.png", PNG)] * 6, "legfeljebb 5"),
        (lambda: [Upload("a.png", PNG), Upload("rajz.png", b"<svg/>")], "rajz.png"),
        (lambda: [Upload("lap.pdf", b"<html>" + PDF)], "lap.pdf"),
        (lambda: [Upload("üres.pdf", b"")], "üres.pdf"),
        (lambda: [Upload(" ", PNG)], "nincs neve"),
        (lambda: [Upload("a\u202egnp.pdf", PDF)], "nem nyomtatható"),
        (lambda: [Upload("a.pdf", PDF.ljust(MAX_BYTES + 1))], "20 MB"),
    ],
)
def test_a_refused_upload_names_the_cause_and_stores_nothing(fault, files, cause):
    with pytest.raises(Invalid) as refused:
        attach(fault, *files())
    assert cause in refused.value.errors["files"]
    assert not StoredFile.objects.exists()


def test_who_may_not_write_stores_no_file(fault):
    with pytest.raises(NotAllowed):
        attach(fault, Upload("a.png", PNG), author=inspector("szajol"))
    assert not StoredFile.objects.exists()


def test_a_repair_report_can_follow_the_restoration(fault):
    restore(fault)
    report(asset="as-98")
    assert attach(fault, Upload("jegyzőkönyv.pdf", PDF)).content["item"] == fault.ref


def test_a_file_stays_after_a_void_and_only_the_parties_get_it(client, fault):
    void(attach(fault, Upload("a.png", PNG)))
    for slug, status in [("szajol", 200), ("tiszatenyo", 200), ("mezotur", 404)]:
        sign_in(client, dispatcher(slug))
        assert client.get(f"/posts/{slug}/{FILE}").status_code == status
    assert client.get(f"/posts/szajol/{FILE}").status_code == 404
    sign_in(client, person("gazda", "szajol", role=Role.ADMINISTRATOR))
    assert client.get(f"/posts/szajol/{FILE}").status_code == 404


def test_the_audit_export_carries_the_file(fault, tmp_path):
    attach(fault, Upload(NAME, PNG))
    write_whole_bundle(tmp_path / "audit.zip")
    with zipfile.ZipFile(tmp_path / "audit.zip") as bundle:
        assert PNG in [bundle.read(name) for name in bundle.namelist()]


@pytest.mark.parametrize("name", ["jelentes.html", "報告.pdf"])
def test_the_audit_workspace_and_the_bundle_give_the_true_ending(client, fault, tmp_path, name):
    record = attach(fault, Upload(name, PDF))
    url = f"/audit/records/{record.ref}/{record.entry.annex.files[0].sha256}"
    download = sign_in(client, inspector("szajol")).get(url)
    assert download["Content-Disposition"].rstrip('"').endswith(".pdf")
    write_whole_bundle(tmp_path / "audit.zip")
    with zipfile.ZipFile(tmp_path / "audit.zip") as bundle:
        (path,) = (one for one in bundle.namelist() if one.startswith("files/"))
    assert path.endswith(".pdf")


def send_photos(client, count):
    photos = [SimpleUploadedFile(f"{number}.png", PNG) for number in range(count)]
    sent = {"do": "attach", "attach-key": "k", "attach-caption": "Törött rúd", "files": photos}
    return sign_in(client, dispatcher("szajol")).post(PAGE, sent)


def test_eleven_photos_are_refused_in_the_form_which_keeps_the_caption(client, fault):
    page = send_photos(client, 11).text
    assert "legalább 1, legfeljebb 5 fájlt" in page
    assert 'value="Törött rúd"' in page


def test_a_whole_folder_of_photos_is_refused_with_the_cause(client, fault):
    response = send_photos(client, 101)
    assert (response.status_code, "legfeljebb 5 fájlt" in response.text) == (400, True)
