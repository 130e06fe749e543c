"""What is due as now known, less what was issued: corrections, and the yearly tests behind some."""
