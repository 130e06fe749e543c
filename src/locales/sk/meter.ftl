### Súbory so štvrťhodinovými hodnotami: prečo sa súbor nedá načítať a čo treba vedieť o načítanom.

label-estimated_intervals = Odhadnuté

## Miesta v súbore

meter-at-quantity = { $place }, hodnota č. { $row }
meter-of-point = odberné miesto { $point }: { $cause }
meter-frame = dátový rámec

## Súbor ako celok

meter-foreign = je vo formáte { $format }, ktorý Kapacita nečíta; exportujte štvrťhodinové hodnoty do CSV alebo XLSX
meter-no-header = v prvých riadkoch sa nenašla hlavička. Zoznam odpočtov potrebuje stĺpce pre odberné miesto, mesiac a spotrebu, história stĺpec pre príkaz; určte ich voľbami --column point=NADPIS, month=NADPIS a kwh=NADPIS. Pri štvrťhodinách zadajte --time-column, --value-column, --unit a --stamps
meter-no-columns = nenašli sa stĺpce s časom a hodnotami; čas určte voľbami --time-column a --stamps, odber miesta voľbami --value-column a --unit. Dodávku do siete určte voľbou --column kw_delivered=NADPIS alebo kwh_delivered=NADPIS
meter-not-a-frame = { $name } nie je dátový rámec polars ani Arrow
meter-columns-unreadable = stĺpce sa nedajú načítať: { $cause }
meter-empty-by-status = žiadna hodnota sa nezapočíta, lebo tieto stavy nie sú známe: { $statuses }; ak niektorý označuje platnú hodnotu, zadajte ho cez --valid-status
meter-all-negative = hodnoty sú záporné, preto sa žiadna nezapočíta; uveďte odber a dodávku každé vo vlastnom stĺpci a bez znamienka mínus
meter-sheet-unread = tento hárok má štvrťhodiny, ktoré by sa nenačítali; presuňte jeho stĺpce na hárok, ktorý sa číta, alebo ak patria inému elektromeru, do vlastného súboru a do oboch pridajte stĺpec „číslo elektromera“; ak sa nemajú fakturovať, hárok skryte
meter-hourly = má jednu hodnotu za hodinu, no na určenie maxima treba štvrťhodiny
meter-half-hourly = má jednu hodnotu za polhodinu, no na určenie maxima treba štvrťhodiny
meter-daily = má jednu hodnotu za deň, no na určenie maxima treba štvrťhodiny

## Voľby

meter-bad-choice = { $option } nemôže byť { $text }; vyberte z možností { $choices }
meter-group-is-a-point = { $name } je jedno z miest; dajte skupine iný názov
meter-bad-multiplier = --multiplier { $text } nie je násobiteľ; zadajte kladné číslo bez oddeľovačov tisícov, napríklad 40 alebo 200/5

## Stĺpce a záhlavie nad nimi

meter-role-twice = { $first } aj { $second } môžu byť stĺpcom pre ten istý údaj; jeden vyberte voľbou --column ÚLOHA=NADPIS
meter-series-twice = nadpis { $first } majú dva stĺpce; vyberte jeden voľbou --column ROLA=NADPIS#1 alebo #2
meter-other-obis = kód OBIS v nadpise { $title } patrí inej veličine než { $role }
meter-other-series = stĺpec { $title } má opačný smer než { $role }, ktorému patrí stĺpec { $other }; ak sú zamenené, určte oba voľbou --column
meter-other-direction = stĺpec { $title } má opačný smer než { $role }; kvar je jalový odber a kvar_supplied jalová dodávka
meter-only-delivery = nemá známy stĺpec odberu a { $title } je dodávka; ak ju miesto dodáva do sústavy, určte stĺpec voľbou --column kw_delivered=NADPIS alebo kwh_delivered=NADPIS. Len ak tak dodávateľ nazýva odber miesta, určte ho voľbou --column kw=NADPIS alebo kwh=NADPIS
meter-not-offtake = obsahuje profil { $kind }, nie činný odber
meter-other-point = obsahuje údaje odberného miesta { $own }, nie { $wanted }
meter-no-point-named = neuvádza odberné miesto; zadajte --point
meter-losses-differ = obsahuje profil { $kind }, no voľba o stratách tvrdí opak
meter-stamps-unknown = neuvádza, či { $title } je začiatok, alebo koniec štvrťhodiny; zadajte --stamps
meter-stamps-differ = nadpis { $title } odporuje voľbe --stamps { $stamps }
meter-clock-differs = uvádza čas typu { $own }, čo odporuje voľbe --clock { $clock }
meter-clock-noted = { $text } môže určovať, v akom čase sú údaje; zadajte --clock utc, --clock winter pre UTC+1 po celý rok, alebo --clock local
meter-words-amid = '{ $text }' stojí medzi hodnotami a môže uvádzať hodnoty iného miesta alebo inej veličiny; rozdeľte tu súbor alebo tento riadok zmažte
meter-title-changes = text { $text } nezodpovedá hodnotám nad ním; na tomto mieste súbor rozdeľte

## Jednotky

meter-unit-unknown = neuvádza, či sú hodnoty v kW, alebo v kWh; zadajte --unit
meter-series-unit-unknown = neuvádza jednotku stĺpca { $title }; určte stĺpec voľbou --column, ktorej rola udáva aj jednotku
meter-unit-differs = uvádza hodnoty v { $own }, čo odporuje voľbe --unit { $unit }
meter-units-differ = ako jednotku hodnôt uvádza { $first } aj { $second }; správnu zadajte voľbou --unit
meter-role-differs = uvádza hodnoty v { $unit }, čo odporuje role { $role } vo voľbe --column
meter-wrong-unit = hodnoty { $title } sú v { $unit }, čo nie je jednotka tejto veličiny
meter-unit-not-known = jednotka { $text } nie je pre túto veličinu známa
meter-obis-unit-differs = kód OBIS v nadpise { $title } odporuje jednotke { $unit }: 4 a 5 za veličinou znamenajú výkon, 8, 9 a 29 energiu
meter-scaled-format = bunky stĺpca { $title } sú naformátované na zobrazenie v tisícoch, takže ich jednotka nie je istá; naformátujte ich ako obyčajné čísla
meter-row-unit-differs = jednotka je { $text }, no hodnoty sa čítajú ako { $unit }

## Prevody meracích transformátorov

meter-ratio-stated = uvádza { $text }, no nie to, či sú hodnoty už vynásobené; zadajte --multiplier { $ratio }, ak ich treba vynásobiť, alebo --multiplier 1, ak sú skutočné.
meter-ratio-unclear = uvádza { $text }, čo môže byť násobiteľ jeho hodnôt; zadajte ho voľbou --multiplier, alebo zadajte --multiplier 1, ak sú hodnoty skutočné.
meter-ratio-differs = uvádza { $text }, teda násobiteľ { $ratio }, čo odporuje voľbe --multiplier { $given }.
meter-ratio-by-row = Ak sa má každý riadok vynásobiť vlastným násobiteľom, zadajte --column multiplier=NADPIS.
meter-row-ratio-unclear = „{ $text }“ nie je násobiteľ
meter-multiplier-twice = zadajte buď --multiplier, alebo stĺpec s násobiteľmi, nie oboje

## Registre

meter-register-titled = { $title } je register a jeho stavy nie sú spotreba; zadajte --cumulative, aby sa čítali ich rozdiely
meter-register-suspected = od tohto riadka hodnoty stále rastú (z { $first } na { $last }) ako stavy registra; zadajte --cumulative, aby sa čítali ich rozdiely, alebo --no-cumulative, ak každá patrí len svojej štvrťhodine
meter-register-of-power = hodnoty sú v { $unit }, čo odporuje voľbe --cumulative: register počíta energiu
meter-not-a-register = { $title } obsahuje hodnoty jednotlivých štvrťhodín, čo odporuje voľbe --cumulative
meter-register-falls = register klesá na { $text }, čo odporuje voľbe --cumulative; ak sa pretočil, nechajte túto hodnotu prázdnu, a ak sa menil elektromer, pridajte stĺpec „číslo elektromera“

## Riadky

meter-too-many-fields = má viac polí než hlavička; nechýbajú pri čiarke úvodzovky?
meter-no-time = hodnota bez času
meter-no-point = chýba odberné miesto
meter-bad-point = odberné miesto: { $cause }
meter-not-a-name = { $text } nemôže byť názov: obsahuje riadiace znaky alebo má viac než { $most } znakov
meter-meter-unnamed = dňa { $day } uvádzajú elektromer len niektoré riadky odberného miesta { $point }; uveďte ho vo všetkých
meter-too-high = { $text } presahuje hranicu { $most } kW
meter-never-valid = status „{ $text }“ označuje chýbajúcu hodnotu, čo odporuje voľbe --valid-status
meter-wrong-period = perióda je { $text } minút, nie 15
meter-wrong-direction = označuje svoj riadok ako { $text }, čo nie je veličina, ktorá sa číta; každej veličine dajte vlastný stĺpec
meter-wrong-end = končí sa o { $text }, teda nie štvrťhodinu po začiatku
meter-day-starts-late = dni sa v ňom začínajú stĺpcom { $title }, a nie o polnoci
meter-day-uneven = nadpisy stĺpcov dňa nejdú po štvrťhodinách; nechýba niektorý stĺpec, alebo nie je dvakrát?
meter-day-too-long = hodnôt je viac, než má deň { $day } štvrťhodín
meter-day-too-long-spring = { meter-day-too-long }: čas sa posunul dopredu; { meter-winter-hint }
meter-day-too-short = deň { $day } má 100 štvrťhodín, nie { $count }; { meter-winter-hint }

## Časové značky

meter-time = čas { $text }: { $cause }
meter-winter-hint = ak elektromer používa celý rok zimný čas alebo UTC, zadajte --clock
meter-time-impossible = taký čas neexistuje
meter-time-zone-unknown = časové pásmo { $zone } nie je známe
meter-time-off-quarter = nepripadá na celú štvrťhodinu
meter-time-long-span = interval netrvá štvrťhodinu
meter-time-no-such-period = štvrťhodiny tohto dňa majú čísla od 1 do { $count }
meter-time-out-of-range = neleží medzi rokmi 1990 a 2099
meter-time-skipped = taký čas neexistuje, lebo sa prechádzalo na letný čas; { meter-winter-hint }
meter-time-other-clock = jeho časové pásmo odporuje voľbe --clock { $clock }

## Správy OKTE

meter-xml-spreadsheet = je to webová stránka alebo tabuľka XML; otvorte ju v Exceli a uložte ako XLSX
meter-xml-too-large = je väčší než { $most } MB, čo je hranica pre XML
meter-xml-too-deep = má viac než povolených { $most } úrovní vnorenia
meter-xml-broken = nie je to čitateľné XML: { $cause }
meter-xml-no-series = neobsahuje rad PS15 (odber) ani PM15 (dodávka); je to správa MSCONS od OKTE?
meter-xml-cancellation = ruší skoršiu správu a jeho hodnoty sa nemajú fakturovať; údaje zo skoršej správy stornujte
meter-xml-not-a-quarter = interval od { $start } do { $end } nie je štvrťhodina

## Upozornenia

meter-unknown-status = { $file }: tieto statusy nie sú známe, preto sa ich hodnoty považujú za chýbajúce: { $name }. Ak niektorý označuje platnú hodnotu, uveďte ho vo voľbe --valid-status.
meter-series-skipped = { $file }: tieto rady hodnôt nie sú známe, preto sa nenačítali: { $name }.
meter-skipped-hour = { $file }: nuly v hodine, ktorá sa pri prechode na letný čas vynecháva, sa nepoužili (riadky { $name }).
meter-same-day-midnight = { $file }: čas 00:00 po 23:45 s rovnakým dátumom sa považuje za koniec toho dňa (riadky { $name }).
meter-register-gap = { $file }: pred niektorými riadkami chýbajú stavy registra a energia medzi nimi sa nezapočítala (riadky { $name }).
meter-register-still = { $file }: register vôbec nerastie, takže energia je nulová (riadky { $name }). Ak hodnoty patria jednotlivým štvrťhodinám, vynechajte --cumulative.

## Údaje, ktoré prichádzajú po častiach

refused-meter-left-out = Štvrťhodinové hodnoty za { $day } by nahradili hodnoty elektromera { $name }, ktorý v nich chýba; importujte všetky elektromery odberného miesta spolu, s voľbou --force.
meter-rival = pre { $point } uvádza na deň { $day } iné hodnoty než { $other }; ak ide o dva elektromery, pridajte do oboch stĺpec „číslo elektromera“, a ak je jedno opravou druhého, nesprávne hodnoty vynechajte
meter-older-version = { $point }: staršia verzia správy sa nepoužila za { n-days }, prvýkrát za { $day }; platí novšia.
meter-no-offtake = { $point }, { $month }: údaje obsahujú len dodávku, preto sa odber považuje za nulový, kým ho nenaimportujete.
meter-short = { $point }: jednému z elektromerov { $name } chýbajú hodnoty za { n-days }, prvýkrát za { $day }; považuje sa to za medzeru v údajoch.

## Odpočty z číselníka

warn-days-unread = { $point }, { $first } až { $last }: elektromer nemá odpočet za dni od { $day } po toto obdobie, preto sa ich spotreba fakturuje v ňom.
meter-no-rows = pod hlavičkou nemá žiadne riadky s hodnotami
meter-all-unknown = všetky hodnoty sú prázdne alebo majú stav, podľa ktorého chýbajú
meter-all-conflict = každá štvrťhodina je tam dvakrát s rôznymi hodnotami; ak riadky patria rôznym miestam, elektromerom alebo smerom, určte stĺpec, ktorý ich odlišuje, voľbou --column point=NADPIS, meter=NADPIS alebo direction=NADPIS
meter-all-delivery = všetky riadky sú označené ako dodávka a žiadny ako odber; ak miesto do siete iba dodáva, určte hodnoty voľbou --column kw_delivered=NADPIS alebo kwh_delivered=NADPIS
meter-no-draw = toto miesto nemá žiadny riadok odberu; dajte jeho riadky do samostatného súboru a ich hodnoty určte voľbou --column kw_delivered=NADPIS alebo kwh_delivered=NADPIS
meter-all-lone-states = nemá dva stavy registra, ktoré by delila štvrťhodina
meter-band-unit-differs = { $title } je v inej jednotke ako odber, ku ktorému sa pripočítava
