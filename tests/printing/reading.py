"""PDFs read back with poppler, and validated."""

import subprocess

from page import validate_pdf_bytes

# Part 1 of the standard forbids compressed metadata. The validator holds part 2 to that too.
ONLY_IN_PDF_A_1 = "PDFA2B-METADATA-FILTER-001"


def poppler(tool, pdf, *options):
    target = ["-"] if tool == "pdftotext" else []
    done = subprocess.run(
        [tool, *options, "-", *target], input=pdf, capture_output=True, check=True
    )
    return done.stdout.decode()


def pages_of(pdf):
    """Each page's text in the order of drawing, with white space made single."""
    pages = poppler("pdftotext", pdf, "-raw").split("\f")[:-1]
    return [" ".join(page.split()) for page in pages]


def text_of(pdf):
    return " ".join(pages_of(pdf))


def words_on_pages(pdf, *, top=0, bottom=842):
    """Each page's text between two heights in points, as somebody copying it would get it."""
    area = ["-x", "0", "-W", "600", "-y", str(top), "-H", str(bottom - top)]
    return [" ".join(page.split()) for page in poppler("pdftotext", pdf, *area).split("\f")[:-1]]


def breaches_of_pdf_a(pdf):
    failures = validate_pdf_bytes(pdf, profile="2b").failures
    return [f"{one.rule_id}: {one.message}" for one in failures if one.rule_id != ONLY_IN_PDF_A_1]
