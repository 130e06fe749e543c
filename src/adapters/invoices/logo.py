"""An operator's logo. Typst decodes a picture at its full size, so it is judged by its pixels."""

import binascii
import os
import re
from base64 import b64decode
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import imagesize

from ...application.requests.outcomes import Origin
from ...domain.errors import InputError
from ...domain.lifecycle.settings import SetLogo
from ...locales import of_field, tell
from ..tables.problems import unusable
from .pdf_files import name_of, read_at_most, within_limits
from .typesetting import cause_of_failure, compiler_for, own_folder

Picture = str | os.PathLike[str] | bytes
_MOST_MB, _MOST_PIXELS = 2, 4_000_000
_KINDS = {"png": rb"\x89PNG\r\n\x1a\n", "jpg": rb"\xff\xd8\xff", "svg": rb"(?s)[^\0]*?<svg[\s>]"}
_IMAGE_IN_SVG = re.compile(rb"<(?:\w+:)?(?:image|feImage)\b")
_BASE64_IN_SVG = re.compile(rb"data:image/(?:png|jpe?g|gif|webp);base64,([^\"']*)")


class Logo(NamedTuple):
    name: str
    """The name under which a template finds it."""
    content: bytes


def checked_logo(picture: Picture) -> Logo:
    """Return a logo that Typst can show. A file's ending is not trusted."""
    if isinstance(picture, bytes):
        name, content = "logo", within_limits("logo", picture, _MOST_MB)
    else:
        name, content = name_of(picture), read_at_most(picture, _MOST_MB)
    kind = next((kind for kind, start in _KINDS.items() if re.match(start, content)), None)
    if not kind:
        raise unusable(name, "pdf-logo-not-image")
    pictures = _pictures_in(content, name) if kind == "svg" else [content]
    if (pixels := sum(_pixels(each, name) for each in pictures)) > _MOST_PIXELS:
        raise unusable(name, "pdf-logo-too-large", count=pixels, most=_MOST_PIXELS)
    logo = Logo(f"logo.{kind}", content)
    _try_alone(logo, name)
    return logo


def _pixels(content: bytes, name: str) -> int:
    width, height = imagesize.get(BytesIO(content))
    if width < 0:
        raise unusable(name, "pdf-logo-unmeasured")
    return int(width * height)


def _pictures_in(svg: bytes, name: str) -> list[bytes]:
    encoded = _BASE64_IN_SVG.findall(svg)
    if len(encoded) < len(_IMAGE_IN_SVG.findall(svg)):
        raise unusable(name, "pdf-logo-unmeasured")
    # Some editors break the lines of base64 with references such as &#10;.
    return [_decoded(re.sub(rb"&#\w+;|\s", b"", each), name) for each in encoded]


def _decoded(text: bytes | str, name: str) -> bytes:
    try:
        return b64decode(text, validate=True)
    except (binascii.Error, ValueError):
        raise unusable(name, "pdf-logo-not-image") from None


def _try_alone(logo: Logo, name: str) -> None:
    """Otherwise the template would get the blame for a broken picture."""
    import typst

    with own_folder() as folder:
        (folder / logo.name).write_bytes(logo.content)
        try:
            compiler_for(f'#image("{logo.name}", width: 1cm)', folder).compile()
        except typst.TypstError as error:
            cause = cause_of_failure(error, folder)
            raise InputError(tell("pdf-logo-broken", file=name, cause=cause)) from None


def logo_in(command: SetLogo, origin: Origin) -> bytes | None:
    """Return a command's picture. A path in a history is taken from that file's folder."""
    if isinstance(command.content, str):
        return checked_logo(_decoded(command.content, "content")).content
    if command.content is not None:
        return checked_logo(command.content).content
    if command.logo and origin.uploaded:
        raise InputError(of_field("logo", tell("pdf-logo-in-an-upload")))
    folder = Path(origin.file).parent if origin.file else Path()
    return checked_logo(folder / command.logo).content if command.logo else None
