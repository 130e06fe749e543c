"""Results as tables, text, JSON, workbooks, calendars and pages."""
