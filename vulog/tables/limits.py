"""Every import is one transaction that other writers wait for, so it must be short."""

# In base64, as the preview's form carries it, this fits into the 1 MB that a form may have.
MAX_KILOBYTES = 500
MAX_BYTES = MAX_KILOBYTES * 1024
MAX_COLUMNS = 256
LONGEST_HEADING = 200
# A workbook is compressed, and a few bytes of it can name a sheet or merge a million cells.
MAX_UNPACKED_BYTES = 20 * 1024 * 1024
MAX_WORKBOOK_ITEMS = 1_000_000
MAX_SHEETS = 20
MAX_SHEET_ROWS = 10_000
# How far down the header may stand, empty rows aside.
HEADER_WITHIN = 20
MAX_PROBLEMS = 50
