import pytest

from vulog.tables.problems import BadTable
from vulog.tables.reading import Column, read_table


@pytest.mark.parametrize("start", [b"\r\n%PDF-1.3\n%\xe2\xe3\xcf\xd3", b"\xff\xd8\xff\xe0\xc3\xa1"])
def test_a_scan_of_a_table_is_not_blamed_on_its_encoding(start):
    with pytest.raises(BadTable, match="nem CSV- és nem XLSX"):
        read_table(start, [Column("name", "Név")], max_rows=1)
