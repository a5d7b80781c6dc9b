"""Tables as files."""

import io

import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile


def csv_of(*lines):
    return "\r\n".join(lines).encode()


def formatted(value, number_format="General", **style):
    return value, {"num_format": number_format, **style}


def workbook(*sheets, then=None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    styled = (cell[0], book.add_format(cell[1])) if type(cell) is tuple else (cell,)
                    sheet.write(number, column, *styled)
        if then:
            then(sheet)
    return content.getvalue()


def preview(client, url, content):
    return client.post(url, {"file": SimpleUploadedFile("tábla.csv", content)})


def confirm(client, url, previewed):
    return client.post(url, previewed.context["upload"].confirm.initial)
