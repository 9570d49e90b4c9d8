"""The main window: its frame, menus, files and import dialog."""
