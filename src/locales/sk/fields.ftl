### What is wrong with a field of a command, or with the point that a query names.

field-breaker = { $given } nie je istič; zapíšte ho ako 3x63 alebo 1x25
field-hours = { $given } nie je úsek celých štvrťhodín, napríklad 22:00-06:00
field-hours-empty = úsek { $given } je prázdny alebo presahuje 24:00
field-eic = { $point } má tvar kódu EIC, ale nesprávny kontrolný znak
field-cut-short = { $point } je dlhé číslo, ktoré tabuľkový procesor skrátil; naformátujte ho ako text
field-fraction = { $given } môže byť bunka s formátom percent; 60 % zapíšte ako 60, prípadne zadajte 0
field-day = { $given } nie je dátum; zapíšte ho ako 2018-03-01
field-not-a-number = zadajte číslo, nie áno či nie
field-one-of = zadajte { $first } alebo { $second }
field-not-both = zadajte { $first } alebo { $second }, nie oboje
field-period-reversed = koniec obdobia ({ $last }) je pred jeho začiatkom ({ $first })
field-period-too-long = obdobie je dlhšie než desať rokov
field-breaker-above-nn = odberné miesto na { $level } má meranie a MRK v kW (mrk_kw), nie istič
field-no-fact = zadajte aspoň jeden údaj o odbernom mieste

query-no-point = odberné miesto { $point } v danom okamihu v evidencii nie je
query-no-point-yet = { query-no-point }. Čas sa riadi tým, kedy boli udalosti zapísané, nie ich dátumami, a nasledujúca udalosť bola zapísaná { $time }
