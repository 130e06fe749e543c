"""The manual within the console. Its pages keep their file names, so their links work."""

import re
from itertools import pairwise

from fastapi import APIRouter, Response
from markdown_it import MarkdownIt
from markupsafe import Markup

from ....manual import ENTRY, FIRST_PAGE, ManualEntry, file_named
from ...problems import WebError
from ...roles import STAFF, allow
from ..page import ThePage

router = APIRouter()


@router.get("/help")
@allow(*STAFF)
def first_page(page: ThePage) -> Response:
    return page.redirect(page.url(f"/help/{FIRST_PAGE[page.lang]}"))


@router.get("/help/{name}")
@allow(*STAFF)
def manual(page: ThePage, name: str) -> Response:
    if (content := file_named(name)) is None:
        raise WebError(404, "not-found")
    if name.endswith(".png"):
        return Response(content, media_type="image/png")
    title, _, text = "\n".join(content.decode().splitlines()).partition("\n")
    return page.render("manual.html", title=title.removeprefix("# "), body=_as_html(text))


def _as_html(text: str) -> Markup:
    """A heading gets the anchor that the manual links to. An entry's code becomes its anchor."""
    anchors = {it.title: it.codes[0] for it in map(ManualEntry.of, ENTRY.finditer(text))}
    parser = MarkdownIt("js-default")  # it has tables, and lets no HTML through
    tokens = parser.parse(ENTRY.sub(r"- **\g<title>.** \g<text>", text))
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", re.sub(r"[^\w -]", "", following.content.lower()).replace(" ", "-"))
    for token, inline in zip(tokens, tokens[2:], strict=False):
        title = inline.content.removeprefix("**").partition(".**")[0]
        if token.type == "list_item_open" and title in anchors:
            token.attrSet("id", anchors[title])
    return Markup(parser.renderer.render(tokens, parser.options, {}))
