# Errors that only a program which embeds Kapacita can meet.

place-command = príkaz { $number }
error-no-such-language = jazyk { $value } nie je k dispozícii: zvoľte en alebo sk
error-no-such-topic = { $name } nie je druh udalosti programu Kapacita; uveďte ho podľa TOPIC jeho triedy
store-rulebook-unreadable = predpis z udalosti { $position } sa nedá prečítať; mohla ho prijať novšia verzia programu Kapacita, preto ho aktualizujte. Ak nie, denník bol pozmenený
store-write-within-a-write = evidencia práve zapisuje a z generátora ani zo spätného volania nemôže začať ďalší zápis. Príkaz odošlite po skončení tohto volania alebo ho pridajte do tej istej dávky
store-forked-in-use = súbor { $file } sa používal, keď tento proces vznikol volaním fork, preto sa tu na jeho zámky nedá spoľahnúť. Volajte fork medzi volaniami evidencie alebo proces spustite metódou 'spawn'
store-no-connection = relácia neposkytla spojenie: { $cause }
store-parents-connection = toto spojenie patrí procesu, z ktorého tento vznikol volaním fork. Zavolajte tu engine.dispose(close=False) a pripojte sa k novej relácii alebo spojeniu
store-locked-by-thread = databázu { $store } drží zamknutú iné vlákno; čakanie sa skončilo po { $seconds } s
store-being-rebuilt = evidencia v pamäti neodpovedá, kým sa nanovo zostavuje jej katalóg
store-closed-in-a-write = evidenciu v pamäti nemožno zavrieť uprostred jej vlastného zápisu
store-locks-lost = tento proces stratil zámky SQLite na súbore { $file }, takže zápisy by sa mohli stratiť. Vznikol volaním fork s otvoreným spojením na súbor alebo súbor otvoril inak. Pred volaním fork zavrite všetky spojenia, ako to robí { $call }, a nikdy nekopírujte databázu, ktorá sa používa
book-no-path-in-an-upload = { $name } nie je predpis dodaný s programom a nahraný obsah nesmie odkazovať na súbor: zvoľte jeden z { $bundled }
store-replaced-under-host = súbor { $file } bol po otvorení tohto spojenia nahradený alebo zmazaný. Zavrite reláciu alebo spojenie, zavolajte { $call } a pripojte sa k novému
