### Súbory so štvrťhodinovými hodnotami: prečo sa súbor nedá načítať a čo treba vedieť o načítanom.

## Údaje, ktoré prichádzajú po častiach

refused-meter-left-out = Štvrťhodinové hodnoty za { $day } by nahradili hodnoty elektromera { $name }, ktorý v nich chýba; importujte všetky elektromery odberného miesta spolu.
meter-older-version = { $point }: staršia verzia správy sa nepoužila za { n-days }, prvýkrát za { $day }; platí novšia.
meter-no-offtake = { $point }, { $month }: údaje obsahujú len dodávku, preto sa odber považuje za nulový, kým ho nenaimportujete.
meter-short = { $point }: jednému z elektromerov { $name } chýbajú hodnoty za { n-days }, prvýkrát za { $day }; považuje sa to za medzeru v údajoch.
