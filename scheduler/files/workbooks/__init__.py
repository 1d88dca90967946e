"""Excel workbooks. Nothing outside this package touches openpyxl."""
