"""Rulebooks as TOML files: loading and checking one, comparing two, and starting a new one."""
