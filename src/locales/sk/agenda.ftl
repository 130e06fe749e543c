### What falls due, and what a point may change.

agenda-rk-deadline = Posledný deň na zmenu { stem-of-type }ej RK { $rk } { $unit }, ktorá sa obnovuje { $day }.
agenda-trial-ends = Posledný deň skúšobnej prevádzky.
agenda-rk-after-trial = Posledný deň na dohodnutie RK po skúšobnej prevádzke, platnej od { $day }.
agenda-adapt-renewal = Posledný deň na žiadosť o tarifu Adapt od { $day }.
agenda-adapt-at-risk = Hrozí nesplnenie podmienok tarify Adapt za rok { $year }: na sezónu pripadá { $share } %, podmienkou je { $needed } %.
agenda-settle-year = Vyhodnoťte rok { $year } a zašlite prípadnú opravnú faktúru.
agenda-test-blocked = Vyhodnoteniu roka { $year } bráni chýbajúci odpočet alebo tarifa.
agenda-missing-reading = Chýba odpočet za obdobie { $first } až { $last }.
agenda-gaps = Za mesiac { $month } chýbajú štvrťhodinové hodnoty: doplňte ich alebo schváľte fakturáciu bez nich.
agenda-no-contract = Odber { $kwh } kWh od { $first } do { $last } nie je krytý žiadnou zmluvou a nikomu sa nefakturuje.
agenda-free-return = Posledný deň na žiadosť o bezplatný návrat na hodnotu spred zníženia k { $day }.
agenda-short-connection = Dočasný odber sa musí skončiť: môže trvať najviac { n-days }.
agenda-rate-misfit = Ročná spotreba { $kwh } kWh nezodpovedá sadzbe { $rate }.
agenda-unused-mrk = MRK sa nevyužíva; ak sa nedohodne inak, zníži sa na { $kw } kW.

option-raise-rk = Zvýšiť RK, najviac na { $rk } { $unit }
option-lower-rk = Znížiť RK, najmenej na { $rk } { $unit }
option-type = Prejsť na { stem-of-type }ú RK
option-lower-mrk = Znížiť MRK
option-rate = Prejsť na sadzbu { $rate }
option-trial = Začať skúšobnú prevádzku
option-adapt = Získať tarifu Adapt

agenda-close-month = Uzavrite mesiac { $month }.
agenda-check-test = Pred vyhodnotením roka { $year } skontrolujte výsledok.
agenda-levy-band = { $customer } odobral v roku { $year } na všetkých svojich miestach v tejto sústave { $kwh } kWh, čo je pásmo { $number } položky { $name }: skontrolujte údaj yearly_kwh tohto miesta.
agenda-recheck = Táto verzia Kapacity počíta niektoré sumy inak než tá, ktorá uzavrela posledný mesiac. Najbližšia uzávierka znova preverí všetky uzavreté mesiace; jej opravy si najprv pozrite cez `close-month --dry-run`.
