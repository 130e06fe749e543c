### Mending a typo in a connection or in a contract's start.

mend-nothing-given = zadajte správnu hodnotu aspoň jedného údaja
mend-cannot-clear = { $name } nie je nepovinný údaj, ktorý možno vymazať, alebo má zároveň zadanú hodnotu
refused-nothing-to-mend = Odberné miesto { $point } už tieto údaje má.
refused-no-contract-to-mend = Odberné miesto { $point } nemá zmluvu; začnete ju príkazom start-contract.
refused-which-contract = Odberné miesto má viac zmlúv: { $name }. V údaji contract uveďte ktorýkoľvek deň tej, ktorú opravujete.
refused-needs-mrk-in-kw = Odberné miesto na { $level } má meranie a MRK v kW (mrk_kw), nie istič.
refused-needs-mrk = Odberné miesto s meraním potrebuje MRK (mrk_kw) alebo istič (breaker).
refused-inherited = Táto zmluva vznikla zmenou odberateľa a údaj { $name } prevzala z predchádzajúcej. Opravte tú, alebo použite change-rk či switch-supplier.
mend-corrects = { $point }, { $customer }: najbližšia uzávierka opraví obdobie { $first } až { $last } o { $total } €.
mend-issues = { $point }, { $customer }: najbližšia uzávierka vystaví vyúčtovania za { $first } až { $last } na { $total } €.
mend-blocks = { $point }: vystavené mesiace { $first } až { $last } sú neúplné a opravia sa až po doplnení.
mend-changes-nothing = { $point }: žiadna vystavená suma sa nemení.
