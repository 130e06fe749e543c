### Chyby a upozornenia k súborom s príkazmi: k históriám a k zoznamom odberných miest a odpočtov.

## Miesta v súbore

place-row = { $file }, riadok { $row }
place-line = { $file }, riadok { $row }
place-line-column = { $file }, riadok { $row }, znak { $column }
place-column = { $file }, riadok { $row }, stĺpec { $column }
place-sheet = { $file }, hárok { $sheet }
word-row = riadok { $row }
word-or = { $first } alebo { $second }
word-did-you-mean = nemá to byť { $name }?

## Súbory

file-is-database = { $file } je databáza alebo jej časť, nie súbor na načítanie
file-is-export = { $file } je export; načíta ho príkaz `kapacita restore`
file-target-is-database = { $file } je databáza alebo jej časť; výstup zapíšte inam
file-target-is-input = { $file } je jedným zo vstupov; výstup zapíšte inam
file-unreadable = nedá sa prečítať: { $cause }
file-too-large = je väčší ako limit { $most } GB
file-too-packed = po rozbalení presahuje limit { $most } GB alebo { $times }-násobok svojej veľkosti
file-too-many-rows = má viac riadkov, ako povoľuje limit ({ $most })
file-too-many-errors = čítanie sa zastavilo po { $count } chybách
file-nested-archive = archív obsahuje ďalší archív; najprv ho rozbaľte
file-many-members = archív má obsahovať jeden súbor, ale je ich v ňom { $count }; najprv ho rozbaľte
file-empty = súbor je prázdny
file-binary = nie je to tabuľka, história ani súbor s nameranými údajmi: obsahuje binárne údaje
file-not-text = nie je to text v kódovaní { $encoding }; zadajte --encoding
file-unknown-encoding = kódovanie { $encoding } nie je známe; zadajte --encoding, napríklad utf-8 alebo windows-1250
file-long-line = je dlhší ako { $most } znakov
file-quoting = úvodzovky nie sú správne spárované ("{ $cause }")
json-not-an-object = každý riadok musí byť jeden objekt JSON v zátvorkách { $braces }
json-broken = nie je to platný JSON ("{ $cause }")
json-too-deep = je príliš hlboko vnorený alebo obsahuje číslo mimo rozsahu

## Zošity

workbook-broken = nie je to zošit, ktorý sa dá prečítať ({ $cause }); otvorte ho v tabuľkovom programe a uložte znova bez hesla
workbook-empty = zošit je prázdny
workbook-locked = zošit je chránený heslom; uložte ho bez hesla
workbook-too-wide = je príliš ďaleko; limit je { $columns } stĺpcov a { $rows } riadkov
workbook-too-many-sheets = má viac hárkov, ako povoľuje limit ({ $most })
workbook-too-many-cells = má viac buniek, ako povoľuje limit ({ $most }); uložte ho ako CSV
workbook-xls-too-large = je väčší ako limit { $most } MB pre XLS; uložte ho ako XLSX
sheet-copied = začína rovnako ako hárok { $sheet }, takže je to asi jeho upravená kópia a príkazy by sa zapísali dvakrát; jeden z nich skryte alebo odstráňte
sheet-of-figures = tento hárok má údaje o odberných miestach, no nie je zoznamom ani históriou; dajte mu stĺpce podľa šablóny, napríklad mesiac alebo príkaz, alebo ho skryte, ak je to len prehľad

## Stĺpce a bunky

column-twice = druhý stĺpec pre údaj { $name }; jeden vyberte voľbou --column a druhý vynechajte voľbou --ignore-column, iba ak sa nemá fakturovať
column-type-of-rk = typ RK sa z nadpisu nečíta; nadpíšte stĺpec RK (kW) alebo RK (A) a typ uveďte v stĺpci „Typ RK“
column-hidden = stĺpec je skrytý, preto nie je jasné, či platí; ak áno, zobrazte ho, inak ho odstráňte
column-of-what = nie je isté, čo stĺpce mesiacov obsahujú; nadpíšte ich v tvare 4/2018 a nad tabuľku napíšte napríklad „Spotreba (kWh)“ alebo „Stavy elektromerov“
column-stands-for-another = nadpis tabuľky hovorí o inej veličine, než je spotreba; uveďte veličinu v nadpise tohto stĺpca
column-of-which-year = mesiace prechádzajú do ďalšieho roka; napíšte každý aj s rokom, v tvare 1/2018
row-above-the-header = { $text } vyzerá ako riadok tabuľky, ale stojí nad jej hlavičkou; presuňte hlavičku nad neho alebo ho vymažte
row-starts-a-section = { $text } zrejme mení význam riadkov pod sebou; dajte tomuto údaju vlastný stĺpec alebo tie riadky presuňte na samostatný hárok
rows-hidden = nie je jasné, či platia skryté alebo odfiltrované riadky (riadok { $rows }); tie, ktoré platia, zobrazte a ostatné odstráňte
rows-struck = nie je jasné, či platia prečiarknuté údaje (riadok { $rows }); odstráňte ich, alebo ak platia, zrušte prečiarknutie
title-ratio = { $text } naznačuje, že čísla treba vynásobiť; uveďte skutočné kWh, alebo stavy so stĺpcom „Násobiteľ“
note-void = { $text } hovorí, že riadok nemá platiť; riadok vymažte, alebo ak platí, toto slovo odstráňte
note-ratio = { $text } zrejme uvádza násobiteľ, no poznámka žiadne číslo nemení; uveďte stavy so stĺpcom „Násobiteľ“, alebo uveďte skutočné kWh a údaj z poznámky odstráňte
title-gives-a-field = nad tabuľkou je údaj { $name } s hodnotou { $text }, no odtiaľ sa nečíta; ak platí, dajte mu vlastný stĺpec, inak ho odstráňte
title-other-medium = nadpis alebo názov hovorí o vode, plyne alebo teple; ak ide o elektrinu, napíšte do nadpisu stĺpca kWh
title-other-month = názov hárka a nadpis tabuľky uvádzajú rôzne mesiace; opravte jeden z nich
cell-error = obsahuje chybu Excelu ({ $text })
cell-uncomputed = vzorec nemá uložený výsledok; otvorte zošit v tabuľkovom programe a uložte ho
cell-far-off = leží ďaleko od zvyšku hárka; odstráňte ju
cell-no-heading = hodnota { $text } nemá nad sebou nadpis stĺpca
cell-merged = bunka je zlúčená až po riadok { $row }, preto nie je jasné, ku ktorému odpočtu patrí
cell-total-wrong = súčet je { $total }, no jednotlivé hodnoty dávajú spolu { $sum }; doplňte chýbajúcu hodnotu, napríklad NT, alebo opravte tú, ktorá je nesprávna
cell-not-a-quantity = { $text } nie je veličina odpočtu, akou je spotreba alebo nameraný výkon
cell-of-which-month = tabuľka má stĺpec pre každý mesiac, no tento stĺpec svoj mesiac neuvádza
band-unknown = { $text } nie je pásmo; napíšte VT alebo NT
band-in-a-history = v histórii patria obe pásma do jedného riadka, do stĺpcov VT a NT
rows-disagree = to isté uvádza inak aj { $other }: údaj { $name } je tu { $second }, tam { $first }; ponechajte len jeden z nich
rows-repeat-a-sum = údaj { $name } je tu { $second } a { $other } uvádza tiež { $first }, takže to môže byť súčet oboch pásiem; súčet napíšte len do jedného riadka

## Jednotky

unit-unknown = { $text } nie je známa jednotka, ako napríklad kWh, MWh alebo kW
unit-contradicted = jednotka je uvedená raz ako { $first } a raz ako { $second }; ponechajte tú správnu
unit-missing = chýba jednotka; napíšte do nadpisu { $unit }
unit-of-rk-missing = RK môže byť v { $unit }; nadpíšte stĺpec RK (kW) alebo RK (A)
unit-of-mrk-missing = na NN môže byť MRK bez jednotky v kW aj v ampéroch; napíšte ju v tvare 63 kW, alebo ako istič, napríklad 3x63
unit-wrong = údaj je v { $text }, no táto veličina sa meria v { $unit }
unit-of-mrk-wrong = MRK je uvedená v { $text }; zadajte ju v { $unit } alebo ako istič, napríklad 3x63
unit-mixed = chýba jednotka, pričom iné údaje v tabuľke sú v { $unit }; uveďte jednotku pri každom
unit-in-a-remark = { $text } uvádza inú jednotku, než v akej sa tabuľka načítala; uveďte všetky hodnoty v jednej jednotke, napíšte ju do nadpisu stĺpca a inú z poznámky odstráňte

## Názvy

name-too-many-digits = { $text } má viac ako { $most } číslic a toľko si tabuľkový program z čísla nepamätá; nastavte stĺpcu formát Text a napíšte ho znova
name-cut-short = { $text } je dlhé číslo, ktoré tabuľkový program skrátil; nastavte mu formát Text
name-rounded = { $text } je dlhé číslo, ktorého posledné číslice tabuľkový program zmenil na nuly; nastavte stĺpcu formát Text a napíšte ho znova. Ak je správne, importujte priamo zošit
name-is-a-date = tabuľkový program zmenil tento názov na dátum { $text }; nastavte stĺpcu formát Text a napíšte ho znova
name-is-a-total = { $text } je označenie súčtového riadka, nie názov odberného miesta

## Hodnoty

value-either-way = { $text } môže byť { $whole } aj desatinné číslo; napíšte { $whole } alebo { $fraction }, prípadne pri súbore zadajte --decimal
value-too-large = { $text } je príliš veľké číslo
value-not-number = { $text } nie je číslo
value-day-or-month-first = v dátume { $text } môže byť prvý deň aj mesiac; napíšte ho v tvare 1. 3. 2018
value-not-date = { $text } nie je dátum; napíšte ho v tvare 1. 3. 2018 alebo 2018-03-01
value-no-such-day = deň { $text } neexistuje
value-not-month = { $text } nie je mesiac; napíšte ho v tvare 1/2018 alebo 2018-01
value-not-year = { $text } nie je rok; napíšte ho v tvare 2018
value-month-without-year = pri mesiaci { $text } chýba rok; napíšte ho v tvare 1/2018 alebo pridajte stĺpec Rok
value-other-year = mesiac { $text } nepatrí do roka { $year }, ktorý uvádza jeho riadok
value-not-yes-or-no = { $text } nie je ani áno, ani nie
value-not-months = { $text } nie je zoznam mesiacov, ako napríklad 5, 6, 7 alebo 5-9

## Údaje príkazu

field-cause = údaj { $name }: { $cause }
field-missing = chýba
field-twice = je uvedený dvakrát
field-unknown = príkaz { $command } takýto údaj nemá
field-not-a-command = { $text } nie je príkaz
field-control-character = obsahuje zalomenie riadka alebo iný riadiaci znak
field-not-a-choice = musí byť { $choices }, nie { $text }
field-greater-than = musí byť viac ako { $bound }, nie { $text }
field-greater-than-equal = musí byť aspoň { $bound }, nie { $text }
field-less-than = musí byť menej ako { $bound }, nie { $text }
field-less-than-equal = môže byť najviac { $bound }, nie { $text }
field-string-too-short = text { $text } je príliš krátky; najmenší počet znakov je { $bound }
field-string-too-long = text { $text } je príliš dlhý; najväčší počet znakov je { $bound }
field-too-short = zoznam { $text } je príliš krátky; najmenší počet položiek je { $bound }
field-too-long = zoznam { $text } je príliš dlhý; najväčší počet položiek je { $bound }
field-not-numeric = musí byť číslo, nie { $text }
field-not-whole = musí byť celé číslo, nie { $text }
field-not-true-or-false = musí byť true alebo false, nie { $text }
field-not-text = musí byť text v úvodzovkách, nie { $text }
field-not-a-date = musí byť dátum v tvare 2018-03-01, nie { $text }
field-not-a-list = musí byť zoznam v hranatých zátvorkách, nie { $text }
field-invalid = hodnota { $text } nie je platná ({ $cause })

## Upozornenia

table-total-wrong = { $file }, riadok { $row }: súčet v stĺpci { $name } je { $total }, no jednotlivé hodnoty dávajú spolu { $sum }. Načítali sa hodnoty, nie súčet.
table-other-medium = { $file } sa zrejme týka vody, plynu alebo tepla, a preto sa nenačítal. Ak ide o elektrinu, napíšte do nadpisu stĺpca kWh.
table-sheet-copied = { $file } je kópiou hárka { $name }, preto sa nenačítal.
table-names-alike = { $file }: názvy „{ $name }“ (riadok { $row }) a „{ $id }“ (riadok { $first }) sa líšia len veľkosťou písmen alebo medzerami a považujú sa za dva rôzne.
table-name-may-be-rounded = { $file }, riadok { $row }: číslo { $name } je také dlhé, že tabuľkový program mohol jeho posledné číslice zmeniť na nuly; skontrolujte ho.
table-totals-unchecked =
    { $file }: { COUNT($count) ->
        [one] 1 súčtový riadok sa vynechal bez kontroly (riadok { $name }).
        [few] { $count } súčtové riadky sa vynechali bez kontroly (riadky { $name }).
       *[other] { $count } súčtových riadkov sa vynechalo bez kontroly (riadky { $name }).
    }
table-remarks =
    { $file }: { COUNT($count) ->
        [one] 1 riadok obsahuje len text, preto sa vynechal (riadok { $name }).
        [few] { $count } riadky obsahujú len text, preto sa vynechali (riadky { $name }).
       *[other] { $count } riadkov obsahuje len text, preto sa vynechali (riadky { $name }).
    }
table-nothing-measured =
    { $file }: { COUNT($count) ->
        [one] 1 riadok nemá žiadnu nameranú hodnotu, preto sa vynechal (riadok { $name }).
        [few] { $count } riadky nemajú žiadnu nameranú hodnotu, preto sa vynechali (riadky { $name }).
       *[other] { $count } riadkov nemá žiadnu nameranú hodnotu, preto sa vynechali (riadky { $name }).
    }
table-rows-repeated =
    { $file }: { COUNT($count) ->
        [one] 1 riadok opakuje skorší riadok, preto sa nezapočítal znova (riadok { $name }).
        [few] { $count } riadky opakujú skoršie riadky, preto sa nezapočítali znova (riadky { $name }).
       *[other] { $count } riadkov opakuje skoršie riadky, preto sa nezapočítali znova (riadky { $name }).
    }

## Neznáme stĺpce a uložené rozloženia

column-open = tento stĺpec nie je známy a obsahuje { $text }, čo môže mať vplyv na sumu
column-asked = { $cause }. { $advice }
column-map-it = Ak sa má započítať, určte jeho význam voľbou --column ÚLOHA={ $heading }, kde ÚLOHA môže byť { $roles }; ak sa nehodí žiadna, zahrňte ho do stĺpcov, ktoré sa čítajú. Iba ak sa fakturovať nemá, zadajte --ignore-column={ $heading }
column-move-it = Ak sa má započítať, opravte riadky, ktorých sa týka, alebo ho zadajte príkazom. Iba ak nič nemení, zadajte --ignore-column={ $heading }
column-absent = nemá stĺpec { $name }; má stĺpce { $has }
column-no-such-role = { $name } nie je úloha v takejto tabuľke; úlohy sú { $roles }
table-columns-open = { $cause }. Tieto stĺpce nie sú známe: { $name }
option-not-a-column = --column { $text } nemá tvar ÚLOHA=NADPIS
option-named-twice = voľby uvádzajú { $first } aj { $second }; každej úlohe dajte jeden vlastný stĺpec
option-of-a-meter = --multiplier a --unit patria k súborom so štvrťhodinami a žiadny taký tu nie je; v zozname dajte k stavom stĺpec „Násobiteľ“ a jednotku do nadpisu
file-none-found = nenašiel sa tam žiadny súbor na načítanie
workbook-binary = binárny zošit XLSB sa nečíta; otvorte ho v Exceli a uložte ako XLSX
workbook-too-many-elements = jeho časť má viac prvkov XML, ako povoľuje limit ({ $most }); uložte ho ako CSV
note-type-of-rk = { $text } uvádza typ RK, no odtiaľ sa nečíta; uveďte ho v stĺpci „Typ RK“
money-with-vat = tieto sumy sú s DPH; uveďte ich bez nej
money-not-euros = { $text } hovorí o iných peniazoch než o eurách; uveďte sumy v eurách
table-layout-used = { $file } sa načítal podľa uloženého rozloženia { $name }.
table-opening-states = { $file }: prvý stav elektromera nedáva odpočet, kým po ňom nepríde ďalší, preto ho v knihe ponechajte (riadok { $name }).
layout-unknown = rozloženie { $name } nie je uložené; zoznam vypíše `layouts`
layout-bad-name = názov rozloženia má 1 až 200 znakov a žiadne riadiace znaky
layout-of-nothing = nenačítala sa žiadna tabuľka, preto niet čo uložiť ako rozloženie
label-layouts = Uložené rozloženia
label-layout = Rozloženie
label-headings = Hlavička
label-file_options = Voľby
unit-above = { $unit } stojí samostatne nad hlavičkou; napíšte jednotku do nadpisu každého stĺpca, pre ktorý platí, alebo do riadka pod hlavičkou
table-comma-decimal = { $file }: čiarka v čísle { $name } sa číta ako desatinná. Ak oddeľuje tisíce, vymažte ju a súbor importujte znova.
cell-of-another-quantity = jeho riadok je označený ako { $text }, no tento stĺpec obsahuje niečo iné; každej veličine dajte vlastný stĺpec
