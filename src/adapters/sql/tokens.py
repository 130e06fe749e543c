"""The hashes of tokens, which are kept beside the log so that no export has them."""

import sqlalchemy as sa

from .tables_in_use import TablesInUse


class SqlTokens(TablesInUse):
    def position_of(self, hash: str) -> int | None:
        return next(iter(self._positions(self._tables.tokens.c.hash == hash)), None)

    def positions(self) -> set[int]:
        return self._positions(sa.true())

    def _positions(self, condition: sa.ColumnElement[bool]) -> set[int]:
        query = sa.select(self._tables.tokens.c.position).where(condition)
        return {position for (position,) in self._all(query)} if self._has_tokens else set()

    def keep(self, position: int, hash: str) -> None:
        self._insert(self._tables.tokens, [(position, hash)])

    def erase(self, position: int) -> None:
        table = self._tables.tokens
        self._connection.execute(table.delete().where(table.c.position == position))
