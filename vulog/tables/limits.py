"""Every import is one transaction that other writers wait for, so it must be short."""

MAX_MEGABYTES = 1
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
MAX_COLUMNS = 256
# A workbook is compressed, and is read into a full grid however few of its cells are filled.
MAX_UNPACKED_BYTES = 20 * MAX_BYTES
MAX_SHEET_ROWS = 10_000
# How far down the header may stand, empty rows aside.
HEADER_WITHIN = 20
