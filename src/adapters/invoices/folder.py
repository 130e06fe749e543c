"""Invoices as files in a folder, each under its number."""

import secrets
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import tell
from ..files.targets import refuse_to_overwrite


class Written(NamedTuple):
    files: int
    without_dic: int
    forgotten: list[str]
    """The numbers of those whose party's details are gone."""


def write_each(
    invoices: Iterable[Invoice],
    folder: Path,
    ending: str,
    content_of: Callable[[Invoice], bytes],
    advance: Callable[[], object],
) -> Written:
    """Only a buyer with a DIČ has an XML file."""
    files, without_dic, forgotten = 0, 0, []
    # A delivery service may watch the folder, and must never see half a file.
    unfinished = folder / f".kapacita-{secrets.token_hex(8)}.part"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for invoice in invoices:
            if invoice.buyer.is_forgotten or invoice.seller.is_forgotten:
                forgotten.append(invoice.number)
            elif ending == "xml" and not invoice.buyer.dic:
                without_dic += 1
            else:
                path = folder / f"{int(invoice.number)}.{ending}"
                if path.exists():
                    refuse_to_overwrite(path)
                unfinished.write_bytes(content_of(invoice))
                unfinished.replace(path)
                files += 1
            advance()
    except OSError as error:
        raise InputError(tell("output.unwritable", file=folder, cause=error.strerror)) from None
    finally:
        if unfinished.exists():
            unfinished.unlink()
    return Written(files, without_dic, forgotten)
