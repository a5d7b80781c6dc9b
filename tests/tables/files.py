"""Tables as files."""

import io

import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile


def csv_of(*lines):
    return "\r\n".join(lines).encode()


def workbook(*sheets, then=None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if then:
            then(sheet)
    return content.getvalue()


def preview(client, url, content):
    return client.post(url, {"file": SimpleUploadedFile("tábla.csv", content)})


def confirm(client, url, previewed):
    return client.post(url, previewed.context["upload"].confirm.initial)
