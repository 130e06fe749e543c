"""The characters in a user's text that steer its display, and are not shown themselves.

Each constant is a range for a regular expression's character class. A format takes `CONTROLS`,
or those of its parts that harm it, and adds what is its own.
"""

BREAKING = r"\x00-\x1f\x7f-\x9f\u2028\u2029"
"""The control codes C0, DEL and C1, and the separators of lines and paragraphs."""
TURNING = r"\u202a-\u202e\u2066-\u2069"
"""The characters that turn the direction of the text which follows them."""
CONTROLS = BREAKING + TURNING
DIRECTION_MARKS = r"\u200e\u200f"
"""Invisible letters of either direction, which copying and pasting often brings along."""
STRAY_BYTES = r"\ud800-\udfff"
"""Lone surrogates, such as a file's name may have. UTF-8 cannot encode them."""
