"""How the console words things: its own messages, figures, and the engine's sentences."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from .... import Month, Phrase, Problem
from ....locales import Language, Told, has_wording, retold, wording
from ...reports import grids

_CODE = re.compile(
    r"(?<![\w#/.-])(?:"
    r"--yes(?: \(confirmed: true\))?|--[a-z]+(?:-[a-z]+)*(?: \w+=\w+)?"  # an option
    r"|`[a-z_]+`|\[vat\]"  # a key
    r"|[a-z]+(?:[_-][a-z]+)+|kwh|ico|dic|iban"  # a field or a command
    r")(?![\w-])"
)
_COLUMN_NAMED = re.compile(r"(?: (?:ROLE|ROLA|ÚLOHA)|\b([a-z_]+))=(?:HEADING|NADPIS)")
_FACT = re.compile(r"\b([a-z_]+) = ([\w-]+)")
_USERS_OWN = ("point", "customer", "supplier", "operator", "reason", "meter", "file")
_NAMES_A_FIELD = {"field-one-of", "field-not-both"}


@dataclass(frozen=True)
class Words:
    lang: Language

    def message(self, key: str, /, **values: object) -> str:
        """Return the console's message `ui-KEY`."""
        given = {name: self.text(value) for name, value in values.items()}
        return wording(f"ui-{key}", given, self.lang)

    def first(self, *keys: str) -> str | None:
        """Return the first of these messages that there is."""
        return next(
            (self.message(key) for key in keys if has_wording(f"ui-{key}", self.lang)), None
        )

    def text(self, value: object) -> str:
        """Return a figure, a day or a sentence as people read it."""
        match value:
            case Phrase():
                return self._sentence(value)
            case Problem():
                return self.plain(value.text(self.lang), is_of_fields=value.code in _NAMES_A_FIELD)
            case Told():
                return self.plain(retold(value, self.lang))
            case bool():
                return self.message("yes" if value else "no")
            case list():
                return " ".join(map(self.text, value))
        return grids.text(value, self.lang)

    def typed(self, value: object) -> str:
        """Return a value as one would type it into a field."""
        if isinstance(value, Decimal):
            return self.text(value).replace("\N{NO-BREAK SPACE}", "")
        if isinstance(value, date | Month):
            return self.text(value).replace("\N{NO-BREAK SPACE}", " ")
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "" if value is None else str(value)

    def role(self, role: str) -> str:
        """Return what a file's column holds."""
        return self.first(f"role-{role}", f"f-{role}") or grids.Word(role, "kind").text(self.lang)

    def interpretation(self, name: str) -> str:
        return self.message("interpretation", name=Phrase(f"reading.{name}", {}))

    def count(self, number: int) -> str:
        return self.text(Decimal(number))

    def month(self, month: Month) -> str:
        return f"{self.message(f'month-{month.start.month}')} {month.year}"

    def _sentence(self, phrase: Phrase) -> str:
        """A sentence that tells of the command line alone has a twin, `ui-for-KEY`."""
        if has_wording(twin := f"ui-for-{phrase.key}", self.lang):
            phrase = phrase._replace(key=twin)
        own = [phrase.values[name] for name in _USERS_OWN if name in phrase.values]
        sentence = self.plain(phrase.text(self.lang), own)
        # The first operator has a name only for programs.
        is_unnamed = phrase.values.get("operator") == "default"
        return sentence.replace(" default", "", 1) if is_unnamed else sentence

    def plain(self, sentence: str, own: Collection[str] = (), *, is_of_fields: bool = False) -> str:
        """Put the label of a field, a form or a box where a sentence names it by its code.

        `own` is what users wrote within it, which stays as it is.
        """

        def label(found: re.Match[str]) -> str:
            code = found[0].split()[0].strip("`[]-")
            name = code.replace("-", "_")
            keys = f"code-{code}", f"f-{name}", f"do-{code}", f"role-{name}", f"c-ground-{code}"
            known = self.first(*keys)
            if not known or any(found[0] in each for each in own):
                return found[0]
            return self.message("quoted", name=known)

        def role(found: re.Match[str]) -> str:
            return self.message("quoted", name=self.role(found[1])) if found[1] else ""

        def fact(found: re.Match[str]) -> str:
            name, value = found[1], {"True": "yes", "False": "no"}.get(found[2], found[2])
            known = self.first(f"f-{name}")
            if not known or any(found[0] in each for each in own):
                return found[0]
            return f"{known}: {self.first(f'c-{name}-{value}', f'c-{value}') or value}"

        sentence = _FACT.sub(fact, _COLUMN_NAMED.sub(role, sentence))
        one_word = r"|\b(?:breaker|month|from|until)\b" if is_of_fields else ""
        labelled = re.sub(_CODE.pattern + one_word, label, sentence)
        return labelled.replace(self.message("by-a-command"), self.message("by-a-form"))
