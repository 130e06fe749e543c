### What an auditor reads: the causes of a correction, verdicts judged again, and adoptions.

cause-event = Príčinou je udalosť { $position }: { $what }, prijaté { $day }.
cause-calculation = Príčinou je novšie vydanie Kapacity, ktoré opravilo výpočet.
cause-not-shown = Príčinou je záznam prevádzkovateľa, ktorý sa tu nezobrazuje.
event-point-reading-recorded = odpočet
event-point-reading-restated = prepočítaný odpočet
event-point-reading-confirmed = potvrdenie odpočtov
event-point-gaps-accepted = schválenie chýbajúcich hodnôt
event-retracted = storno
event-office-rulebook-adopted = prijatie predpisu

fault-statement-left-out = uzávierka v udalosti { $position } vynechala vyúčtovanie miesta { $point } za { $month }
fault-correction-left-out = uzávierka v udalosti { $position } vynechala opravu miesta { $point } za { $month }
fault-event-otherwise = udalosť { $position } nezodpovedá tomu, čo by jej žiadosť zapísala
fault-request-of-a-newer-revision = { $fault }; zapísala ju novšia Kapacita, preto Kapacitu aktualizujte
fault-details-missing = údaje strany { $name } k udalosti { $position } chýbajú a denník neuvádza, že boli vymazané
details-forgotten-later = Údaje strany { $name } k udalosti { $position } chýbajú, ako v zálohe k okamihu pred ich vymazaním. Vyžiadajte si neskoršiu zálohu, ktorá to musí preukázať.
verify-would-be-refused = udalosť { $position } bola prijatá v revízii { $revision }, no pravidlá ju odmietajú: { $why }
verify-misjudged = Posúdené inak: { $request }
verify-misjudged-advice = Novšie vydanie zmenilo pravidlá. Tieto žiadosti platia, kým ich nestornujete, a ručí za ne len odtlačok, ktorý ste si poznačili skôr.
verify-some-misjudged = Posúdené inak: { $count }. { verify-misjudged-advice }

book-not-adopted = predpis { $name } nie je dodaný s programom, nie je to súbor ani ho úložisko neprijalo; dostupné predpisy vypíše `rulebook list`
label-adoptions = Prijaté predpisy
value-as-bundled = zhodný s dodaným
value-not-as-bundled = iný než dodané
