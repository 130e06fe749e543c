### The console's frame, and what all its forms and tables share.

ui-nav-month = The month
ui-nav-readings = Readings
ui-nav-points = Points
ui-nav-customers = Customers
ui-nav-requests = Requests
ui-nav-invoices = Invoices
ui-nav-prices = Price list
ui-nav-reports = Reports
ui-nav-settings = Settings
ui-nav-access = Access
ui-nav-my = My points
ui-menu = Main menu
ui-skip = Skip to the content
ui-other-language = Slovensky
ui-find = Find a point
ui-show = Show
ui-yes = Yes
ui-no = No
ui-c-yes = Yes
ui-c-no = No
ui-quoted = “{ $name }”
ui-interpretation = Our interpretation: { $name }
ui-and-more = Not shown: { $count }.
ui-pages = Pages
ui-first-page = First page
ui-next-page = Next page
ui-home = To the home page
ui-error = Error
ui-status = This did not work
ui-status-401 = Please sign in
ui-status-403 = This is not allowed
ui-status-404 = Not found
ui-status-503 = The store is busy
http-read-only = The past cannot be changed. Go back to the present to enter something.

ui-month-1 = January
ui-month-2 = February
ui-month-3 = March
ui-month-4 = April
ui-month-5 = May
ui-month-6 = June
ui-month-7 = July
ui-month-8 = August
ui-month-9 = September
ui-month-10 = October
ui-month-11 = November
ui-month-12 = December

## As it was known

ui-as-known = As it was known
ui-as-known-ask = Show this page as it was known on
ui-as-known-hint = A day, such as 2027-01-31, or an entry's number.
ui-as-known-on = As it was known on { $day }.
ui-as-known-position = Up to entry { $position }; read-only.
ui-back-to-now = Back to the present
ui-changes = What has changed since
ui-changes-everywhere = At all points
ui-changes-amounts = Amounts that have moved
ui-changes-no-amount = No amount has moved.
ui-changes-entries = What was entered
ui-changes-none = Nothing has been entered since.
log-office-month-closed = The month { $month } was closed.
log-office-year-settled = The year { $year } was settled.
log-office-run-begun = A closing in parts began.
log-file-imported = A file was imported.
log-office-layout-saved = The layout { $name } of files was saved.
log-office-layout-forgotten = The layout { $name } of files was forgotten.

## Long work

ui-work = Long work
ui-no-work = No long work
ui-no-work-about = Whatever takes more than a few seconds goes on by itself, and is listed here.
ui-working = Working
ui-working-on = You may close this tab or go to another page. The work goes on, and you will find it under “Long work”.
ui-still-running = Still running:
ui-ended = Finished
ui-stale = Something was entered while this page was being made.
ui-refresh = Refresh it
ui-counted = Done
ui-counted-points = Points
ui-counted-invoices = Invoices
ui-counted-events = Entries
ui-counted-commands = Entries
ui-counted-statements = Statements
ui-counted-quarter-hours = Quarter-hours
ui-file-ready = The file is ready
ui-download = Download { $name }

## Forms

ui-check = Continue to the preview
ui-nothing-yet = Nothing is stored yet.
ui-leave = Leave without saving
ui-faulty = Something needs mending
ui-refused = This cannot be done
ui-earliest = The earliest day is { $day }.
ui-take-earliest = Take the earliest day, { $day }
ui-draft-lost = This preview is no longer kept. Look whether it was done before you enter it again.
ui-preview = Check before you confirm
ui-moved = Something else was entered after your preview, so nothing was stored. This is a new preview: check it and confirm again.
ui-mind = Please note
ui-doubted = This looks like a slip
ui-idle = There is nothing to do.
ui-confirm = Confirm and save
ui-change = Change
ui-done = Saved
ui-go-on = Continue
ui-back = Back to where you were
ui-in-money = What changes in money
ui-in-money-total = What is due for { $first } to { $last } changes by { $amount } €, with any VAT.
ui-in-money-closed = This reaches back to { $first }. Closed months that it corrects: { $count }.
ui-in-money-month = What is due for { $first } changes by { $amount } €, with any VAT.
ui-by-item = By month and item
ui-shape-day = yyyy-mm-dd
ui-shape-month = yyyy-mm
ui-drop-here = or drop it here
ui-files-kept = Kept unless you choose another: { $name }
ui-g-more = More

## What stands for an option or a key that a sentence names

ui-code-yes = I stand by it
ui-code-time-column = Time
ui-code-value-column = What the point draws
ui-code-no-cumulative = No
ui-code-requests = Requests
ui-code-layouts = Saved layouts
ui-code-vat = VAT

## Sentences that tell of the command line, as the console says them

ui-for-agenda-recheck = This Kapacita computes some amounts otherwise than the one that closed the last month. The next closing checks every closed month again; look at its corrections in the preview.
ui-for-agenda-issue-notes = Corrections need their credit or debit notes by { $day }.
ui-for-refused-undoes-later-change = This would make an accepted change unlawful: { $what } from { $day }, { $id }.
ui-for-refused-which-contract = The point has several contracts: { $name }. Under “More”, give any day of the one to mend.
ui-for-log-request-refused = Refused: { $name }.
ui-for-held-back = Statements of { $month } that are incomplete or in doubt, and are held back: { $count }. The month's page says why.
ui-for-reading-adapt_best_months = By default the season is any months, not only consecutive ones.
ui-for-reading-adapt_tests_whole_year = By default the months before the grant count too.
ui-for-reading-empty_year_passes = By default a year without consumption passes.
ui-for-caution-ev-direction = { $point } loses its prices for charging in { $year } because it used its RK little. 154/2024 § 24(14) is printed that way round, and decree 18/2017 had it the other way. Check your decision before you send the correction.
ui-for-missing-held-month = The statement for { $month } is held; its point's card says how to release it.
ui-for-bundled-changed = The bundled { $id } has changed since it was adopted, and the old content still bills { $first } until { $last }. Adopt it again under “Price list”, which first shows what would change.
ui-for-bundled-base-changed = The bundled { $id } has changed since { $rulebook }, which extends it, was adopted. The old content still bills { $first } until { $last }. Adopt yours again under “Price list”, which first shows what would change.
ui-for-refused-changed-point = The list now gives { $point } otherwise: { $name }. Mend a typo, or enter a real change, on the point's card.
ui-for-invoice-seller-unknown = The invoices wait until the operator's details are entered.
ui-for-invoice-buyer-unknown = The invoices to { $name } wait until its details are entered.
ui-for-invoice-vat-without-id = The invoices wait: they bear VAT, and the operator has no VAT id. Enter one, or take VAT out of the price list and close the month again.
ui-for-invoice-id-without-vat = The invoices for { $month } wait: the operator has a VAT id, and its price list has no VAT. Add VAT and close the month again, or delete the VAT id.
ui-for-invoice-foreign-vat-payer = The invoices to { $name } wait, since it has a foreign VAT id and may owe no Slovak VAT. If your accountant says that it does, say so under “More” when you issue the invoices.

## Columns

ui-col-position = No.
ui-col-recorded = Entered
ui-col-point = Point
ui-col-what = What
ui-col-by = By
ui-col-month = Month
ui-col-item = Item
ui-col-before = Before €
ui-col-after = After €
ui-col-difference = Difference €
