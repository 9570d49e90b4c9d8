"""What every page is made of: its frame, its generated forms, and the tab that holds it."""
