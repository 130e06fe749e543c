### Errors, and what stands around them.

prefix-error = error:
prefix-warning = warning:
prefix-note = note:
usage-try-help = Try '{ $command } -h' for help.
usage-aborted = Aborted!
usage-wrong = { $cause }
error-stored-all-the-same = what the command did before this error was stored, and stands; look it up with `history`, `documents` or `invoices` before you enter it again
# The words with which the errors below say it. After a commit they are cut off there.
error-nothing-stored = nothing was stored

## Options and output.

option-no-store = name the store with --db, or in KAPACITA_DB
option-out-of-range = { $value } is out of range
option-choose-from = choose from { $choices }
option-not-a-format = { $value } is not a format
option-not-a-month = { $value } is not a month; write it as 2018-01
option-not-months = months: { $cause }. A range is 2018-01..2018-12
option-not-a-moment = { $value } is neither a position nor a time such as 2018-03-05 or 2018-03-05T14:30
option-no-position = there is no position { $position }: the log ends at { $head }
option-wait = wait is a number of seconds, 0 or more, not { $value }
output-wrong-ending = { $file }: this name's ending chooses no format here; use .txt, .json, .csv or .xlsx. `report`, `audit` and `plan` write HTML, and `invoices --format pdf` writes PDFs into a folder
output-unwritable = { $file }: cannot be written: { $cause }
output-perhaps-database = { $file } cannot be written, since it could not be examined and may be a database ({ $cause }); write the output elsewhere
output-is-export = { $file } is a backup that `kapacita export` wrote; write the output elsewhere
output-is-own-work = { $file } looks like a history, a rulebook or a template; write the output elsewhere, or delete that file first
output-kept = files that are already there with another content were not replaced: { $count }. The first is { $file }. They may be what was sent, or another store's invoices; choose another folder, skip them with --after, or replace them with --force
output-workbook-needs-file = a workbook needs --output FILE.xlsx
output-may-be-more = there may be more: go on with --after { $number }
output-point-failed = point { $point } failed: { $why }

## The store.

store-absent = there is no ledger at { $store }; `kapacita import` starts one
store-in-memory = the in-memory store
store-path-or-url = give the store as a file's path, or as postgresql://user@host/name
store-unreadable-url = the store's URL cannot be read; write @ and / in a password as %40 and %2F
store-asynchronous = { $driver } is an asynchronous driver: leave it out of the URL, or call Ledger.join within AsyncSession.run_sync
store-unsupported = { $name } is not supported: use SQLite or PostgreSQL
store-no-such-driver = the driver { $driver } is not installed: check its name, or leave it out of the URL
store-bad-option = the database URL cannot be used: check its driver, and its options after the ?
store-sqlite-slashes = a SQLite URL has three slashes, as in sqlite:///ledger.db; the file's path alone will do too
store-needs-driver = PostgreSQL needs its driver: install the extra 'postgres'
store-bad-prefix = { $name }: a prefix or schema is lower-case letters, digits and _
store-locked = { $store } is locked by another writer; gave up after at most { $seconds } s. Nothing was stored: try again
store-locked-past-timeout = { $store } is locked by another writer; gave up after the connection's timeout. Nothing was stored: try again
store-outdated = { $store } was written to after your transaction began, and its isolation level hides that write. Nothing was stored: roll back, and run the whole transaction again
store-written-while-read = { $store } was written to while it was being read: try again
store-not-yet-known = { $store }: a write that may have begun by { $time } is still open, so what was known then is not settled. Try again when it ends, or ask by position
store-replaced = { $store } was replaced or deleted during this call, or the process was forked; nothing of the call is in it. Run it again
store-log-changed = the log up to position { $position } is no longer the one that was being read: the store was replaced, or a transaction was rolled back
store-read-only = { $cause }; to write, you need the right to change both the file and its folder
store-lost-head = the store's head row is lost or damaged; restore the store from an export
store-newer-schema = the store has schema version { $version }, and this Kapacita reads up to { $known }; upgrade Kapacita
store-inconsistent = { $store }: { $cause }; run `kapacita verify`
store-version-taken = a stream already has an event of that version
store-version-skipped = stream { $stream } skips or repeats version { $version }
store-stream-ends-elsewhere = stream { $stream } does not end at { $version }
store-head-moved = the log's head is not where this write left it
store-gap = an event between { $first } and { $last } is missing; run `kapacita verify`
store-no-bookmark = { option-no-position }. Unless your transaction began before that event, the store was restored from a backup: build the read model anew
store-event-missing = event { $position } is missing; run `kapacita verify`
store-event-newer = event { $position } is a { $topic }, which a newer Kapacita wrote; upgrade to read it
store-event-unreadable = event { $position } cannot be read; run `kapacita verify`
store-event-perhaps-newer = event { $position } cannot be read; a newer Kapacita may have written it, so upgrade, or run `kapacita verify`

## Workers.

workers-need-a-store = workers need a store that they can open: a file or PostgreSQL
error-in-parts-of-what = only close-month and settle-year can run in parts
error-in-parts-joined = a run in parts commits many times, so it cannot be within a host's transaction; use Ledger.open
workers-need-dask = --scheduler needs Dask: install the extra 'dask'
workers-died = a worker died, and nothing was stored; run it again
error-stopped-in-parts = the run in parts has stopped. The documents that it has issued so far stand ({ $count }), and running it again issues the rest. Of its last part: { $cause }
error-interrupted-in-parts = the run in parts was interrupted. Any documents that it has issued so far stand, and running it again issues the rest
workers-unreachable = the Dask scheduler cannot be reached: { $cause }
workers-none = the Dask cluster has had no worker for { $seconds } s, and nothing was stored. Start a worker, wait longer, or run without the scheduler
workers-scheduler-lost = the Dask scheduler was lost, and nothing was stored; run it again
workers-other-log = a worker finds another log at { $store } than this process does: it was replaced, or the worker has a copy. Nothing was stored

## Backups.

backup-not-a-plain-file = { $file } is not a plain file; name one to write the export to
backup-over-other-file = { $file } exists, and is no export; name another file, or replace it with --force
backup-over-other-log = { $file } is a backup of another log, or of a copy that has gone its own way; name another file, or replace it with --force
backup-over-longer = { $file } is a backup up to event { $theirs }, and this one would end at event { $ours }; name another file, or replace it with --force
backup-nothing-exported = nothing was exported: { $fault }
backup-store-not-empty = the store already holds events; restore into an empty one
backup-cut-short = { $file }: ends at event { $position }, but its header promises { $promised } with hash { $hash }; it was cut short or altered
backup-not-a-log = { $file }, line 1: not a log that `kapacita export` wrote
backup-newer = { $file }: a newer Kapacita wrote it; upgrade to restore it
backup-not-an-event = not an exported event
backup-at-line = { $file }, line { $line }: { $fault }

## The faults that `verify` finds.

fault-missing = event { $position } is missing
fault-altered = event { $position } does not match its hash: it, or the one before, was altered
fault-out-of-order = event { $position } was recorded before the one that precedes it
fault-twice = event { $position } stands twice
fault-catalogue-differs = the catalogue differs from the log at or after event { $position }; rebuild it
fault-catalogue-too-long = the catalogue has rows that no event accounts for; rebuild it
fault-heads = the store has { $count } head rows, and must have one
fault-head-elsewhere = the log does not end where its head says, at event { $position }
fault-stray-row = { $table } has a row at position { $position }, outside the log of { $head } events
fault-outside-the-chain = the store holds { $events } events, and the chain only { $head }
fault-broken-stream = the events of stream { $stream } are not numbered without a gap
fault-damaged = the database is damaged: { $damage }. Export it, and restore it anew
fault-hash-not-found = no event has the hash { $hash }: the log was rewritten, or its end cut off
fault-revision-falls = event { $position } has revision { $revision }, after revision { $before }
fault-document-missing = document { $missing } is missing: number { $number } takes its place
fault-documents-of-no-point = documents of no connected point are in the log: { $count }
fault-documents-uncounted = the log holds { $documents } documents, and its closings issued { $issued }
fault-document = document { $number } of point { $point } { $what }
fault-of-no-closing = belongs to no closing
fault-comes-out-otherwise = does not come out again from the log
fault-of-a-newer-revision = { fault-comes-out-otherwise }; revision { $revision } issued it, so upgrade Kapacita

## A rulebook's file.

book-line = line { $line }
book-or = or
book-exists = { $file } exists; a new rulebook never overwrites
book-not-found = { $name } is neither a file nor a bundled rulebook ({ $bundled })
book-too-large = { $file }: larger than a rulebook's limit of 1 MB
book-not-text = { $file }: a rulebook is a text file in TOML, of at most 1 MB
book-extends-itself = { $file }: extends itself, or more than { $most } others
book-extends-and-without = { $file }: write extends = "154/2024" and without = ["trial"]
book-too-deep = { $file }: its tables are nested too deeply
book-nothing-to-drop = { $file }, without: the rulebook that it extends has no { $key }
book-key-unknown = there is no such key
book-key-renamed = this key is now named { $name }; rename it
book-key-settled = this is no longer a choice; delete the line. If its value billed wrongly, the next closing corrects those months
book-key-misspelt = there is no such key; did you mean { $meant }?
book-key-belongs-on-top = it belongs at the top of the file, above the first [heading]
book-key-misplaced = it does not belong here; { book-no-heading }
book-no-heading = is the [heading] above it missing, or behind a #?
book-section-missing = is missing; to take it from the decree, start the file with extends = "154/2024"
book-not-a-day = write a day as 2026-01-31, not { $value }
book-not-true-or-false = write true or false, not { $value }
book-not-a-table = this is a table, not one value
book-not-a-table-of = { book-not-a-table }: its keys are { $keys }
book-not-a-list = this is a list, and stands in [brackets], not as { $value }
book-not-quoted = this is text, and stands in quotes: "{ $value }"

toml-invalid = { $file }, line { $line }: not valid TOML: { $cause }
toml-twice = a key or a heading comes twice; { book-no-heading }
toml-curly-quotes = these quotes come from a word processor; use plain "quotes"
toml-open-quote = a closing quote is missing
toml-no-break-space = it has a no-break space; use an ordinary one
toml-bare-price = a price stands in quotes with its unit, as in "4,8453 €/kW"
toml-day = write a day as 2026-01-31
toml-percentage = write a percentage as 23, or in quotes as "23 %"
toml-decimal-comma = a decimal comma needs quotes, as in "1,1", and a price its unit too
toml-spaced-number = write a number without spaces, or in quotes
toml-true-or-false = write true or false
toml-no-value = its value is missing
toml-open-heading = the heading lacks its closing ]
toml-bare-name = put a name with spaces or accents in quotes: [levies."jadrový fond"]
toml-bare-text = text stands in quotes
toml-stray-line = it is neither key = value nor a [heading]; a comment starts with #
toml-other = { $cause }; check the brackets and commas up to here

## A rulebook's figures.

book-ends-before-start = valid_until ({ $day }) is before valid_from
book-no-such-rate = { $key }: there is no rate { $rate }
book-price-needs-unit = a price here needs its unit, in quotes: { $example }; found { $value }
book-not-a-price = { $value } is not a price: write a number of 0 or more, as in { $example }
book-price-for-a-year = { $value } is for a year, and a rulebook's prices are for a month
book-price-in-other-unit = this is a price per { $wanted }, but { $value } is one per { $unit }
book-levy-unpriced = give per_energy or per_month
book-levy-band-unpriced = band { $number } needs per_energy or per_month
book-levy-point-unpriced = { $point } needs per_energy or per_month
book-levy-beside-bands = { $key } beside bands is only for points with no yearly_kwh; give it in the bands too, or make it a levy of its own
book-levy-exempt-and-priced = { $point } is exempt, and has a price too
book-levy-last-band = leave up_to_kwh out of the last band, so that every point has one
book-levy-bands-unordered = band { $number } needs an up_to_kwh below that of the next
book-rows-unordered = row { $number } must start above { $least }
book-band-gap = a gap: band { $number } starts over { $over } A, not { $reached }
book-band-overlap = an overlap: band { $number } starts over { $over } A, not { $reached }
book-band-empty = band { $number } ends at or below its start
book-only-on-nn = { $key } is for a rate on NN, and this one is on { $voltage }
book-only-above-nn = capacity is for a rate above NN: add level = "VN", or use per_kw
book-rate-unpriced-above-nn = a rate on { $voltage } needs capacity and energy
book-bands-and-per-ampere = give bands or per_ampere, not both
book-no-phases = per_ampere needs ampere_phases: 1 or 3
book-bands-incomplete = bands need above_bands, single_phase_up_to and single_phase_above
book-no-energy-price = a metered rate needs an energy price
book-no-monthly-price = it needs bands, per_ampere, per_kw or monthly_fee, if only "0 EUR/month"
book-no-unmetered-price = an unmetered rate needs monthly_fee or per_10w
book-adapt-unpriced = give per_ampere (on NN) or per_kw (on VN)
book-scheme-needs = the scheme '{ $scheme }' needs { $rk } and { $mrk }

## Why a file failed, by the operating system's code. Any other program's words are quoted.

cause-ENOENT = No such file or directory
cause-EACCES = Permission denied
cause-EPERM = Operation not permitted
cause-EISDIR = Is a directory
cause-ENOTDIR = Not a directory
cause-EEXIST = File exists
cause-ENOSPC = No space left on device
cause-EDQUOT = Disk quota exceeded
cause-EROFS = Read-only file system
cause-ENAMETOOLONG = File name too long
cause-EIO = Input/output error
cause-quoted = { $words }
cause-of-database = { $words }
error-query-page = after must be 0 or more, and limit 1 or more, with at most 18 digits
manual-no-entry = the manual has no entry on { $name }; its own message says all that there is to say
