"""What is known of words outside the index: their forms, parts, spellings and translations."""
