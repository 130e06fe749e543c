### The report for one customer, and what it says in place of anything about the others.

help-option-customer = Len vlastné zmluvy tohto odberateľa, aby sa mu správa dala poslať. Bez --point na všetkých jeho odberných miestach.

error-report-no-customer = odberateľ { $customer } nemá zmluvu na žiadnom odbernom mieste; zadajte meno tak, ako je v zmluve
error-report-no-customer-months = odberateľ { $customer } nemá v týchto mesiacoch zmluvu na žiadnom odbernom mieste
error-report-no-customer-at = odberateľ { $customer } nemá zmluvu na odbernom mieste { $point }
error-report-no-customer-at-months = odberateľ { $customer } nemá v týchto mesiacoch zmluvu na odbernom mieste { $point }

label-customer_report = Správa pre odberateľa
label-customer_points = Odberné miesta
label-customer_months = Mesiace
label-customer_all_points = Spolu

report-contract-ends = Posledný deň zmluvy je { $last }.
report-point-updated = Údaje o odbernom mieste sa menia od { $day }.
report-rate-rebilled = Od { $day } znova vyúčtované v sadzbe { $rate }.
report-shared-reading = Odpočet spoločný s inou zmluvou. Vaše dni v ňom sú { $first } až { $last }.
report-shared-note = Odpočet zahŕňa aj dni inej zmluvy. Váš podiel na energii je určený podľa dní a celkové hodnoty odpočtu sa neuvádzajú.
report-other-events = Položka vychádza aj zo záznamov o odbernom mieste mimo vašej zmluvy, ktoré sa neuvádzajú.
report-not-its-days = Doklad bol vystavený za dni, o ktorých sa neskôr zistilo, že do vašej zmluvy nepatria, preto sa podrobnosti neuvádzajú. Rozdiel sa vyrovnáva opravou.
report-ratchet = RK v skúšobnej prevádzke neklesá, preto zostáva na úrovni, ktorú už odberné miesto malo.
report-repriced = Prepočítané s mesačnou RK: najvyšší nameraný výkon odberného miesta v posudzovaných mesiacoch, najmenej { $percent } % MRK.
report-over-shared = Nameraný výkon z odpočtu spoločného s inou zmluvou je nad hranicou, podľa ktorej sa tento odpočet posudzuje.
report-secondary-metering = Meranie je za transformátorom, preto sa pripočítava { $percent } % ({ $clause }).
report-tangent = tg φ spoločného odpočtu je { $tangent }, čomu v tabuľke zodpovedá { $percent } %.
report-levy-band = Ročná spotreba odberného miesta patrí do pásma { $number }.
report-base = Základom je platba za kapacitu a platba za energiu spoločného odpočtu.
report-test-shared = Oprava vyplýva z ročného vyhodnotenia odberného miesta. To zahŕňa aj mesiace mimo vašej zmluvy, preto sa jeho hodnoty neuvádzajú.
report-high-reading = Odpočet spoločný s inou zmluvou je vysoko nad MRK.
report-gaps-accepted = Niektoré štvrťhodiny chýbajú a prevádzkovateľ to akceptoval.
report-reading-confirmed = Prevádzkovateľ odpočet potvrdil.
report-traction-member = RK sa účtuje spolu s trakčnou skupinou.
report-refused = Pravidlá to neumožnili; dôvod vám oznámi prevádzkovateľ.
report-withheld = Ďalšie podrobnosti vám poskytne prevádzkovateľ.
