### A list that is imported again, and names that are alike.

list-reading-changed = { $file }, row { $row }: { $point }, { $first } to { $last }: { $what } changes from { $before } to { $after }.
list-reading-corrected = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. It gives { $what } as { $before }, and { $after } stands now; to go back, enter it with `reading`.
list-reading-retracted = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. Its reading has been retracted; to bring it back, enter it with `reading`.
list-reading-split = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. Several readings stand in its place.
list-point-mended = { $file }, row { $row }: { $point } was imported before and is passed over. It has since been mended or retracted, so the row no longer says what stands.
refused-changed-point = The list now gives { $point } otherwise: { $name }. If the first was a typo, use `mend-point { $id }`. For a real change from a later day, use change-mrk, change-rk, change-rate, change-customer, switch-supplier, start-contract or update-point.
list-yes = yes
list-no = no

measure-kwh = the energy (kWh)
measure-kwh_nt = the low band (kWh)
measure-max_kw = the peak (kW)
measure-max_kw_blocked = the peak in blocked hours (kW)
measure-kvarh = the reactive energy drawn (kvarh)
measure-kvarh_supplied = the reactive energy supplied (kvarh)
measure-kwh_delivered = the energy delivered (kWh)
measure-max_kw_delivered = the peak of delivery (kW)
measure-includes_losses = "includes losses"
measure-estimated = "estimated"
measure-state_until = the end state
measure-state_until_nt = the low band's end state
measure-multiplier = the multiplier

point-misspelt = There is no point { $point }; did you mean { $name }?
refused-doubt-earlier-value = It would put back a value that { $name } has since replaced. If this is the right one, stand by it with --yes (confirmed: true); if not, take it out of this file.
refused-doubt-other-terms = The row gives { $what } as { $name }, but { $id } stands on { $day }, and such a row changes no contract. Enter the change with its command first, or mend the cell. If what stands is right, stand by it with --yes, or leave the column out with --ignore-column.
described-customer = the customer
described-rate = the rate
described-rk_kw = RK
described-rk_a = RK
described-rk_type = the type of RK
described-mrk_kw = MRK
described-breaker = the breaker
list-row-replaced = { $file }, row { $row }: the row was imported before and is passed over. Something else stands in its place now.
list-month-replaced = { $file }: the quarter-hours of { $point } for { $month } were imported before and are passed over. They have since been replaced or retracted.
party-dic-indivisible = { $given } is not a DIČ: it does not divide by 11, so a digit is mistyped
party-dic-begins-wrongly = { $given } is not a DIČ: that does not begin with 0, and its third digit is 2, 3, 4, 7, 8 or 9
party-country-unstated = the VAT id { $given } is foreign, and no country is given; give the country, such as { $name }
