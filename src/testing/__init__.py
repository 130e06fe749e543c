"""Helpers for the tests of programs that embed Kapacita. They need the extra `testing`."""

from .story import Story

__all__ = ["Story"]
