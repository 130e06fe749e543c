"""The screens. Each module has a `router` with its pages and its forms."""

from . import changes, settings

ALL = (changes, settings)
