"""Issued invoices as files: PDF, UBL, and the accountant's journal."""
