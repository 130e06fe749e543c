### The console's forms: their titles (do), labels (f), hints (h) and choices (c).

## Titles

ui-do-connect = Pripojiť odberné miesto
ui-do-update-point = Zmeniť údaje miesta
ui-do-mend-point = Opraviť preklep
ui-do-start-contract = Začať zmluvu
ui-do-change-customer = Prepísať na iného odberateľa
ui-do-switch-supplier = Zmeniť dodávateľa alebo platiteľa
ui-do-end-contract = Ukončiť zmluvu
ui-do-change-rk = Zmeniť RK
ui-do-change-mrk = Zmeniť MRK alebo istič
ui-do-change-rate = Zmeniť sadzbu
ui-do-start-trial = Začať skúšobnú prevádzku
ui-do-extend-trial = Predĺžiť skúšobnú prevádzku
ui-do-grant-adapt = Prideliť tarifu Adapt
ui-do-grant-season = Priznať sezónny odber
ui-do-grant-relief = Priznať úľavu
ui-do-impose-rk = Určiť RK odberateľovi, ktorý neodpovedal
ui-do-reduce-unused-mrk = Znížiť nevyužitú MRK
ui-do-rebill-rate = Doúčtovať v správnej sadzbe
ui-do-agree-charge = Dohodnúť platbu
ui-do-set-price = Stanoviť cenu
ui-do-retract = Stornovať záznam
ui-do-reading = Zapísať odpočet
ui-do-confirm-reading = Potvrdiť odpočty
ui-do-accept-gaps = Prijať neúplné údaje
ui-do-close-month = Uzavrieť mesiac
ui-do-settle-year = Vyhodnotiť rok
ui-do-issue-invoices = Vystaviť faktúry
ui-do-cancel-invoice = Stornovať faktúru
ui-do-confirm-invoices = Potvrdiť faktúry
ui-do-mark-sent = Označiť ako odoslané
ui-do-register-party = Fakturačné údaje
ui-do-forget-party = Vymazať údaje
ui-do-configure = Číslovanie, lehoty a účtovanie
ui-do-set-logo = Logo na faktúrach

## What most forms share

ui-f-point = Odberné miesto
ui-f-effective = Platí od
ui-f-received = Doručené dňa
ui-h-received = Ak nevyplníte, dnes.
ui-f-note = Poznámka
ui-h-note = Zostane natrvalo v záznamoch, preto nepíšte osobné údaje.
ui-f-reason = Dôvod
ui-f-operator = Prevádzkovateľ
ui-f-month = Mesiac
ui-f-year = Rok
ui-f-from = Prvý deň
ui-f-until = Posledný deň
ui-f-clear = Vymazať údaj

## A point

ui-f-voltage = Napäťová úroveň
ui-c-voltage-NN = NN (nízke napätie)
ui-c-voltage-VN = VN (vysoké napätie)
ui-c-voltage-VVN = VVN (veľmi vysoké napätie)
ui-f-metering = Meranie
ui-c-metering-A = A (priebehové, s diaľkovým odpočtom)
ui-c-metering-B = B (priebehové, bez diaľkového odpočtu)
ui-c-metering-C = C (bežný elektromer)
ui-c-metering-none = Bez merania
ui-f-read_every = Ako často sa odčítava
ui-h-read_every = Pri meraní C. Ak neuvediete inak, raz ročne.
ui-c-read_every-month = Každý mesiac
ui-c-read_every-year = Raz ročne
ui-f-mrk_kw = MRK v kW
ui-h-mrk_kw = Maximálna rezervovaná kapacita. Na NN namiesto nej uveďte istič.
ui-f-breaker = Hlavný istič
ui-h-breaker = Na NN, napríklad 3x63 alebo 1x25.
ui-f-eic_code = Kód EIC
ui-h-eic_code = Na faktúry, ak ním nie je názov miesta.
ui-f-secondary_metering = Meranie na sekundárnej strane transformátora
ui-f-operator_transformer = Napájanie z transformátora prevádzkovateľa
ui-f-transformer_kva = Nekompenzovaný transformátor, kVA
ui-f-transformer_kv = Primárne napätie transformátora, kV
ui-f-transformer_core = Plechy transformátora
ui-c-transformer_core-old = Staré
ui-c-transformer_core-new = Nové
ui-f-no_breaker = Miesto nemá vlastný istič
ui-f-installed_w = Inštalovaný príkon nemeraného odberu, W
ui-f-unmetered_use = Druh nemeraného odberu
ui-c-unmetered_use-steady = Trvalý odber
ui-c-unmetered_use-alarm = Hlásič alebo siréna
ui-c-unmetered_use-railway = Železničné zabezpečovacie zariadenie
ui-f-short_connection = Krátkodobý odber
ui-f-use = Využitie
ui-c-use-business = Podnikanie
ui-c-use-household = Domácnosť
ui-c-use-common-parts = Spoločné časti domu
ui-f-vulnerable = Zraniteľný odberateľ
ui-f-yearly_kwh = Ročná spotreba odberateľa na všetkých miestach, kWh
ui-f-heating_percent = Podiel vykurovania na príkone, %
ui-f-heat_pump_percent = Podiel tepelného čerpadla, %
ui-f-blocked_hours = Hodiny blokovania vykurovania
ui-h-blocked_hours = Napríklad 06:00-10:00.
ui-f-low_band_hours = Hodiny nízkej tarify (NT)
ui-h-low_band_hours = Napríklad 22:00-06:00.
ui-f-generation_kw = Inštalovaný výkon výroby, kW
ui-f-generation_mrk_kw = MRK pre dodávku do sústavy, kW
ui-f-generation_kind = Druh výroby
ui-c-generation_kind-other = Iná
ui-c-generation_kind-hydro = Vodná elektráreň
ui-c-generation_kind-pumped-storage = Prečerpávacia elektráreň
ui-c-generation_kind-ancillary = Len podporné služby
ui-c-generation_kind-traction = Trakcia
ui-f-third_party_generation_kw = Výroba tretích osôb za týmto miestom, kW
ui-f-third_party_voltage = Napäťová úroveň výroby tretích osôb
ui-f-third_party_breaker = Istič výroby tretích osôb
ui-f-delivery_only = Výrobca bez odberu
ui-f-technological_use = Odber slúži len na výrobu alebo vývoz elektriny
ui-f-self_producer = Samovýrobca
ui-f-backup_feeder = Náhradný prívod
ui-f-backup_price_eur_kw = Mesačná cena náhradného prívodu, €/kW
ui-f-traction_group = Miesto, ktoré zastupuje trakčnú skupinu
ui-f-traction_ineligible = V trakčnej skupine neoprávnene
ui-f-ev_charging = Odber len pre nabíjaciu stanicu
ui-f-boundary = Tu odoberáme z nadradenej sústavy
ui-f-connected = Deň pripojenia
ui-f-contract = Ktorýkoľvek deň opravovanej zmluvy
ui-h-contract = Len ak ich miesto malo viac.
ui-f-target = Záznam

## A contract

ui-f-customer = Odberateľ
ui-f-supplier = Dodávateľ
ui-f-payer = Kto dostáva faktúry
ui-c-payer-customer = Odberateľ
ui-c-payer-supplier = Dodávateľ
ui-f-rate = Sadzba
ui-f-rk_kw = RK v kW
ui-f-rk_a = RK v ampéroch
ui-f-rk_type = Typ RK
ui-c-rk_type-12 = Dvanásťmesačná
ui-c-rk_type-3 = Trojmesačná
ui-c-rk_type-1 = Mesačná
ui-f-inspection_report = Revízna správa
ui-f-by_agreement = Prevádzkovateľ súhlasil s výnimkou
ui-f-changed_use = Mení sa aj charakter odberu
ui-f-keep_charges = Ponechať dohodnuté platby
ui-f-months = Počet mesiacov
ui-f-purpose = Účel
ui-c-purpose-capacity = Kapacita
ui-c-purpose-compensation = Kompenzácia
ui-c-purpose-both = Kapacita aj kompenzácia
ui-c-purpose-seasonal = Sezónny odber
ui-c-purpose-flood = Ochrana pred povodňami
ui-f-season = Mesiace sezóny
ui-h-season = Napríklad 5,6,7,8,9.
ui-f-ground = Dôvod úľavy
ui-f-hours = Počet hodín
ui-f-idle_kvar = Výkon odstavenej kompenzácie, kvar
ui-f-name = Názov
ui-f-per_kwh = Cena za kWh, €
ui-f-per_month = Cena za mesiac, €
ui-f-once = Jednorazová cena, €
ui-f-vat_percent = Vlastná sadzba DPH, %
ui-h-vat_percent = Len ak sa líši od sadzby v cenníku.
ui-f-vat_exemption = Dôvod oslobodenia od DPH
ui-f-as_metered = Nejde o elektrinu, preto sa účtujú aj zdieľané kWh

## A reading

ui-f-meter = Číslo elektromera
ui-f-state_from = Počiatočný stav
ui-f-state_until = Konečný stav
ui-f-state_from_nt = Počiatočný stav NT
ui-f-state_until_nt = Konečný stav NT
ui-f-multiplier = Násobiteľ
ui-f-digits = Počet číslic číselníka
ui-f-kwh = Spotreba, kWh
ui-f-kwh_nt = Spotreba NT, kWh
ui-f-max_kw = Nameraný výkon, kW
ui-f-max_kw_blocked = Výkon v hodinách blokovania, kW
ui-f-kvarh = Jalový odber, kvarh
ui-f-kvarh_supplied = Jalová dodávka, kvarh
ui-f-kwh_delivered = Dodávka do sústavy, kWh
ui-f-max_kw_delivered = Najvyšší výkon dodávky, kW
ui-f-kwh_shared = Zdieľaná elektrina, kWh
ui-f-includes_losses = Straty transformátora sú už pripočítané
ui-f-estimated = Ide o odhad

## A party

ui-f-party = Skratka alebo zákaznícke číslo
ui-h-party = Presne tak, ako je v zmluvách.
ui-f-street = Ulica a číslo
ui-f-city = Obec
ui-f-postcode = PSČ
ui-f-country = Krajina
ui-h-country = Dve písmená. Ak nevyplníte, SK.
ui-f-ico = IČO
ui-f-dic = DIČ
ui-f-vat_id = IČ DPH
ui-f-register = Zápis v obchodnom registri
ui-f-email = E-mail
ui-f-iban = IBAN
ui-f-bic = BIC
ui-f-order_reference = Číslo objednávky na faktúry
ui-f-due_days = Splatnosť v dňoch
ui-h-due_days = Ak nevyplníte, 14.
ui-f-footer = Text v päte faktúry
ui-h-footer = Uveďte, kde je zverejnené vyhodnotenie štandardov kvality.

## Closing and invoices

ui-f-recheck = Prepočítať všetky uzavreté mesiace
ui-f-number = Faktúra
ui-f-buyer = Príjemca
ui-f-channel = Spôsob odoslania
ui-c-channel-email = E-mailom
ui-c-channel-e-invoice = Ako e-faktúra
ui-c-channel-post = Poštou alebo osobne
ui-f-number_prefix = Prvé dve číslice čísel faktúr
ui-h-number_prefix = 77 dáva 7727000001. Zmena začne nový číselný rad, preto ju urobte pred prvou faktúrou roka.
ui-f-day_of_supply = Deň dodania
ui-c-day_of_supply-period-end = Posledný deň obdobia
ui-c-day_of_supply-invoice = Deň vystavenia faktúry (prenajímateľ)
ui-f-invoice_days = Lehota na faktúru odberateľovi, v dňoch
ui-f-supplier_invoice_days = Lehota na faktúru dodávateľovi, v pracovných dňoch
ui-f-pohoda_accounting = Predkontácia v Pohode
ui-f-pohoda_vat_class = Členenie DPH v Pohode
ui-f-logo = Obrázok
