### The console's main screens.

## Settings

ui-address = Adresa
ui-do-operator = Údaje prevádzkovateľa
ui-about-operator = Na vašich faktúrach budú uvedené ako údaje dodávateľa.
ui-h-operator-vat_id = Len ak ste platiteľom DPH. Cenník potom musí DPH obsahovať.
ui-h-operator-email = Z tejto adresy sa posielajú faktúry.
ui-no-details = Údaje zatiaľ nie sú zadané.
ui-no-logo = Faktúry sú bez loga.
ui-h-logo = PNG, JPEG alebo SVG.
ui-f-no_logo = Bez loga
ui-choose-a-file = vyberte súbor
ui-mail = Odosielanie e-mailom
ui-mail-ready = Poštový server je nastavený, faktúry možno odosielať odtiaľto.
ui-no-mail-server = Poštový server nie je nastavený. Stiahnite si faktúry ako e-maily pre Outlook, alebo požiadajte správcu o jeho nastavenie.
ui-set-prices = Spoločné ceny
ui-about-set-price = Cena, napríklad silovej elektriny, ktorou sa riadi každá dohodnutá platba s týmto názvom, ak nemá vlastnú.
ui-price-per_kwh = { $price } € za kWh
ui-price-per_month = { $price } € mesačne
ui-price-once = { $price } € jednorazovo
ui-retract = Stornovať
ui-col-name = Názov
ui-col-from = Od
ui-col-price = Cena
ui-col-vat_percent = DPH %
