### The workbook that `template` writes, and what `import` says when it is done.

template-history = History
template-points = Points
template-readings = Readings
template-help = Help
template-yes = yes
template-no = no
template-to-enter = To enter
template-needs = Needs
template-may-have = May have
template-about-points = One row for each delivery point, with its first contract. Give MRK in kW, or on NN the breaker, such as 3x25. Add rows as points come, and import the workbook again: the old rows are passed over.
template-about-readings = One row for each meter and month, or for a period from one day until another. Give the meter's end state, or else the energy in kWh. A meter's first reading also needs its start state, and any multiplier.
template-about-history = Any of the commands below, such as the adoption of your rulebook or a change of customer. They are carried out in the order of the rows, and each only once, however often you import the workbook.
template-exists = { $file } exists; a template never overwrites
template-is-xlsx = { $file }: a template is a workbook, so its name ends in .xlsx
template-prepared = Readings to take for { $month }: { $count }.
sheet-too-long = { $count } rows are more than a sheet holds; use CSV
sheet-full = a sheet holds only { $most } rows, and this has more; use CSV

import-skipped = { $file } was imported before, and is skipped; --force enters all of it again, even what has since been mended
import-done = { $accepted } accepted, { $refused } refused, { $repeated } repeated, { $documents } documents issued.
template-parties = Parties
template-about-parties = One row for yourself and one for each payer, if Kapacita is to issue your invoices. The party is the customer or the supplier as your points name it; you are the operator, which is default unless you named it. You need your IČO and IBAN.
template-charges = Charges
template-about-charges = One row for each charge that is agreed beside the tariff, such as the electricity or upkeep, with one price in euros without VAT. For a new price, add a row with the same name and the day from which it applies.
template-read-by = Read on:                                  Read by:
