### A list that is imported again, and names that are alike.

list-reading-changed = { $file }, riadok { $row }: { $point }, { $first } až { $last }: { $what } sa mení z { $before } na { $after }.
list-reading-corrected = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Údaj { $what } uvádza ako { $before } a teraz platí { $after }; ak ho chcete vrátiť, zadajte ho príkazom `reading`.
list-reading-retracted = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Jeho odpočet bol stornovaný; ak ho chcete vrátiť, zadajte ho príkazom `reading`.
list-reading-split = { $file }, riadok { $row }: { $point }, { $first } až { $last }: riadok už bol importovaný a preskakuje sa. Namiesto neho platí niekoľko odpočtov.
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
refused-doubt-earlier-value = Vrátila by sa hodnota, ktorú medzitým nahradil súbor { $name }. Ak je správna táto, potvrďte ju voľbou --yes (confirmed: true); inak ju z tohto súboru odstráňte.
refused-doubt-other-terms = Riadok uvádza { $what } ako { $name }, no k { $day } platí { $id } a takýto riadok zmluvu nemení. Najprv zadajte zmenu jej príkazom alebo opravte bunku. Ak je správne to, čo platí, potvrďte riadok voľbou --yes alebo stĺpec vynechajte voľbou --ignore-column.
described-customer = odberateľa
described-rate = sadzbu
described-rk_kw = RK
described-rk_a = RK
described-rk_type = typ RK
described-mrk_kw = MRK
described-breaker = istič
list-row-replaced = { $file }, riadok { $row }: riadok už bol importovaný a preskakuje sa. Namiesto neho teraz platí niečo iné.
list-month-replaced = { $file }: štvrťhodiny miesta { $point } za { $month } už boli importované a preskakujú sa. Medzitým boli nahradené alebo stornované.
party-dic-indivisible = { $given } nie je DIČ: nie je deliteľné jedenástimi, takže niektorá číslica je preklep
party-dic-begins-wrongly = { $given } nie je DIČ: to sa nezačína nulou a jeho tretia číslica je 2, 3, 4, 7, 8 alebo 9
party-country-unstated = IČ DPH { $given } je zahraničné a krajina nie je uvedená; vyplňte údaj Krajina, napríklad { $name }
