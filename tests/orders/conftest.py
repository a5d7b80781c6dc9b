import pytest

from orders.document import files as documents


@pytest.fixture
def quick_print(monkeypatch):
    """For tests of what surrounds the printing: the text alone, and no seal, as the file."""

    def document_of(made, imprint):
        content = f"{imprint.code} {made.text}".encode()
        return documents.Document(content, "order.pdf", "application/pdf")

    monkeypatch.setattr("orders.actions.issue.document_of", document_of)
