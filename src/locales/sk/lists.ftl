### A list that is imported again, and names that are alike.

list-reading-changed = { $file }, riadok { $row }: { $point }, { $first } až { $last }: { $what } sa mení z { $before } na { $after }.
list-reading-corrected = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Údaj { $what } je v ňom { $before }, teraz platí { $after }; znova ho zapíše --force.
list-reading-retracted = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Jeho odpočet bol stornovaný; znova ho zapíše --force.
list-reading-split = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Namiesto neho platia odpočty viacerých elektromerov.
list-point-mended = { $file }, riadok { $row }: { $point } už bolo importované a preskakuje sa. Odvtedy bolo opravené alebo stornované, takže riadok už neplatí.
refused-changed-point = Zoznam teraz uvádza miesto { $point } inak: { $name }. Ak bol pôvodný údaj preklep, použite `mend-point { $id }`. Na skutočnú zmenu od neskoršieho dňa slúžia change-mrk, change-rk, change-rate, change-customer, switch-supplier, start-contract a update-point.
list-yes = áno
list-no = nie

measure-kwh = spotreba (kWh)
measure-kwh_nt = spotreba NT (kWh)
measure-max_kw = nameraný výkon (kW)
measure-max_kw_blocked = výkon pri blokovaní (kW)
measure-kvarh = jalový odber (kvarh)
measure-kvarh_supplied = jalová dodávka (kvarh)
measure-kwh_delivered = dodávka (kWh)
measure-max_kw_delivered = výkon dodávky (kW)
measure-includes_losses = „so stratami“
measure-estimated = „odhad“
measure-state_until = konečný stav
measure-state_until_nt = konečný stav NT
measure-multiplier = násobiteľ

point-misspelt = Odberné miesto { $point } neexistuje; mysleli ste { $name }?
