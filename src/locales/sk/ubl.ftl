### E-invoices: why one cannot be written, and the words inside one.

ubl-no-dic = Faktúru { $number } nemožno zapísať ako e-faktúru, lebo pri jej vyhotovení nebolo pre { $party } zadané DIČ (dic). Pošlite ju ako PDF.
ubl-forgotten = Faktúru { $number } nemožno zapísať ako e-faktúru, lebo údaje o { $party } boli vymazané.

ubl-point = Odberné miesto
ubl-eic = EIC
ubl-clause = Ustanovenie
ubl-change = Pôvodne účtované { $billed } €, po oprave { $becomes } €, bez DPH.
ubl-no-vat-payer = Dodávateľ nie je platiteľom DPH.
ubl-exempt = dodanie je oslobodené od dane
