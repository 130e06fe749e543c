### Set prices, discounts and sharing.

event-office-price-set = stanovená cena
log-office-price-set = Cena položky { $name } je od { $effective } { $price } € { $what }.
log-contract-charge-agreed-following = Dohodnutá platba { $name } od { $effective }, za cenu stanovenú prevádzkovateľom.
log-contract-charge-agreed-following-until = Dohodnutá platba { $name } od { $effective } do { $last }, za cenu stanovenú prevádzkovateľom.
refused-no-set-price = Platba { $name } nemá cenu a pod týmto názvom nie je žiadna stanovená. Zadajte jej cenu, alebo cenu najprv stanovte.
missing-set-price = Na { $day } nie je stanovená cena položky { $name }.
missing-shared-above-offtake = Za obdobie { $first } až { $last } je zdieľanej elektriny viac, než bol odber.
charge-after-sharing = Zdieľaná elektrina je odpočítaná (207/2023 § 9 ods. 2).
doubt-twin-price = Stanovená cena { $name } sa od nej líši len diakritikou a jej platby by sa touto neriadili. Použite ten názov, { stand-by }
price-moves-closed-months = Táto cena platí aj pre uzavreté mesiace, od { $month }. Najbližšia uzávierka ich opraví.
help-command-set-price = Stanoví cenu pre všetky dohodnuté platby s týmto názvom, ktoré nemajú vlastnú.
help-field-set-price-name = názov dohodnutých platieb, ktoré sa ňou riadia
help-field-as-metered = nejde o elektrinu, preto sa fakturujú aj zdieľané kWh
help-field-kwh-shared = časť odberu, ktorú pokrylo zdieľanie
slovak-command-set-price = stanovenie ceny
slovak-column-as_metered = podľa merania
slovak-column-kwh_shared = zdieľaná elektrina (kWh), zdieľaná elektrina
