"""Files and folders: XML, ISO 2709 and spreadsheets, told apart by their content."""
