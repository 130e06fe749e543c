### A list that is imported again, and names that are alike.

list-reading-changed = { $file }, row { $row }: { $point }, { $first } to { $last }: { $what } changes from { $before } to { $after }.
list-reading-corrected = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. It gives { $what } as { $before }, and { $after } stands now; --force enters it again.
list-reading-retracted = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. Its reading has been retracted; --force enters it again.
list-reading-split = { $file }, row { $row }: { $point }, { $first } to { $last }: the row was imported before and is passed over. The readings of several meters stand in its place.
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
