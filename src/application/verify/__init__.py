"""Checking that the log is whole, and that each document and invoice follows from it."""
