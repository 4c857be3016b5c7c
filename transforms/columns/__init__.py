"""What the columns of a spreadsheet mean."""
