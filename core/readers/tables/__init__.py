"""The one reader of tables in text and Excel files, on which most formats build."""
