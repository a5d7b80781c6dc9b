"""PDFs read back with poppler."""

import subprocess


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
