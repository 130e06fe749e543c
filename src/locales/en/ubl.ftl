### E-invoices: why one cannot be written, and the words inside one.

ubl-no-dic = Invoice { $number } cannot be an e-invoice, since { $party } had no DIČ (dic) when it was issued. Send it as a PDF.
ubl-forgotten = Invoice { $number } cannot be an e-invoice, since the details of { $party } have been forgotten.

ubl-point = Delivery point
ubl-eic = EIC
ubl-clause = Clause
ubl-change = Was billed { $billed } €, becomes { $becomes } €, without VAT.
ubl-no-vat-payer = The seller is not a VAT payer.
# The VAT act prescribes these words (222/2004 § 74(1)), so they are not translated.
ubl-exempt = dodanie je oslobodené od dane
