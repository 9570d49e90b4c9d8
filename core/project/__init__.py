"""Projects: the table of analyses, staleness, project files, study files and exports."""
