### The workbook that `template` writes, and what `import` says when it is done.

template-history = História
template-points = Miesta
template-readings = Odpočty
template-help = Pomoc
template-yes = áno
template-no = nie
template-to-enter = Úkon v hárku
template-needs = Povinné
template-may-have = Nepovinné
template-about-points = Jeden riadok pre každé odberné miesto s jeho prvou zmluvou. Uveďte MRK v kW, na NN istič, napríklad 3x25. Nové miesta dopisujte a zošit importujte znova: staré riadky sa preskočia.
template-about-readings = Jeden riadok pre každý elektromer a mesiac, alebo pre obdobie od – do. Uveďte konečný stav elektromera, alebo spotrebu v kWh. Prvý odpočet elektromera potrebuje aj počiatočný stav a prípadný násobiteľ.
template-about-history = Ľubovoľné úkony z tabuľky nižšie, napríklad prijatie vášho rozhodnutia alebo zmena odberateľa. Vykonajú sa v poradí riadkov a každý len raz, aj keď zošit importujete znova.
template-exists = { $file } už existuje; šablóna nič neprepisuje
template-is-xlsx = { $file }: šablóna je zošit, preto sa jej názov končí na .xlsx
template-prepared = Počet odpočtov pripravených na { $month }: { $count }.
sheet-too-long = počet riadkov ({ $count }) sa nezmestí do hárka; použite CSV
sheet-full = do hárka sa zmestí najviac { $most } riadkov a tu ich je viac; použite CSV

import-skipped = { $file } už bol importovaný a preskakuje sa; --force ho zadá celý znova, aj to, čo sa medzitým opravilo
import-done = Prijaté: { $accepted }, zamietnuté: { $refused }, opakované: { $repeated }, vystavené doklady: { $documents }.
template-parties = Strany
template-about-parties = Jeden riadok pre vás a jeden pre každého platiteľa, ak má Kapacita vystavovať vaše faktúry. Strana je odberateľ alebo dodávateľ tak, ako ho uvádzajú vaše miesta; vy ste prevádzkovateľ s názvom default, ak ste mu nedali iný. Potrebujete svoje IČO a IBAN.
template-charges = Platby
template-about-charges = Jeden riadok pre každú platbu dohodnutú popri tarife, napríklad za elektrinu alebo údržbu, s jednou cenou v eurách bez DPH. Pri novej cene pridajte riadok s rovnakým názvom a dňom, od ktorého platí.
template-read-by = Dátum odpočtu:                                  Odpočítal:
