"""The open project and the jobs that work on it, which all pages share."""
