### Mending a typo in a connection or in a contract's start.

mend-nothing-given = give the right value of at least one field
mend-cannot-clear = { $name } is not an optional field that can be emptied, or is given a value too
refused-nothing-to-mend = Point { $point } has these values already.
refused-no-contract-to-mend = Point { $point } has no contract; start-contract starts one.
refused-which-contract = The point has several contracts: { $name }. Give any day of the one to mend as contract.
refused-needs-mrk-in-kw = A point on { $level } has a meter and mrk_kw, not a breaker.
refused-needs-mrk = A point with a meter needs mrk_kw or a breaker.
refused-inherited = This contract was handed over, and took its { $name } from the one before. Mend that one, or use change-rk or switch-supplier.
mend-corrects = { $point }, { $customer }: the next closing corrects { $first } to { $last } by { $total } €.
mend-issues = { $point }, { $customer }: the next closing issues statements for { $first } to { $last }, for { $total } €.
mend-blocks = { $point }: issued months from { $first } to { $last } are incomplete, and are not corrected until that is mended.
mend-changes-nothing = { $point }: this changes no issued amount.
