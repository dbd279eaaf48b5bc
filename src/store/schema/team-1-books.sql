SELECT share_table ('book_files', 'books'), share_table ('book_parts', NULL);
