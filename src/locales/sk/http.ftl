## Why a request over HTTP is turned away. The name after "http-" is the problem's code.

http-not-signed-in = Nie ste prihlásení alebo sa váš prístup skončil. Otvorte odkaz, ktorý ste dostali, alebo si vyžiadajte nový.
http-not-allowed = Váš prístup to neumožňuje.
http-unknown-host = Server pod týmto názvom neodpovedá. Názov musí povoliť jeho správca.
http-cross-site = Požiadavka prišla z inej stránky, preto sa nič nevykonalo.
http-not-found = Na tejto adrese nič nie je.
http-method-not-allowed = Túto adresu nemožno takto použiť.
http-too-large = Odoslané údaje sú príliš veľké, preto sa nič neuložilo.
http-bad-request = Požiadavku nemožno prečítať.
http-unusable-input = V požiadavke niečo chýba alebo sa nedá použiť.
http-parameter-missing = Tento údaj chýba.
http-parameter-unusable = Túto hodnotu nemožno použiť.
http-log-moved = Od náhľadu pribudol iný záznam, preto sa nič neuložilo. Pozrite si náhľad znova.
http-store-busy = Práve sa ukladá iná práca. Skúste to o chvíľu znova.
http-store-failed = Databázu nemožno čítať alebo do nej zapisovať. Príčina je v protokole servera.
http-billing-failed = Vyúčtovanie sa nepodarilo vypočítať. Príčina je v protokole servera.
http-server-error = Na našej strane nastala chyba. Príčina je v protokole servera.
http-not-json = Príkaz pošlite ako application/json.
http-not-an-object = telo požiadavky musí byť jeden objekt JSON
http-two-ids = líši sa od hlavičky Idempotency-Key
http-no-e-invoice = E-faktúra neexistuje, pretože odberateľ pri vystavení nemal DIČ.
