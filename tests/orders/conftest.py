import pytest

from orders import documents


@pytest.fixture
def quick_print(monkeypatch):
    """For tests of what surrounds the printing: the text alone, and no seal, as the file."""

    def document_of(made, imprint):
        content = f"{imprint.code} {made.text}".encode()
        return documents.Document(content, "order.pdf", "application/pdf")

    monkeypatch.setattr("orders.issuing.document_of", document_of)
