"""The season laid out for people to read: a web page, a workbook and notices."""
