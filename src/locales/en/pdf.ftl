### An invoice's PDF.

pdf-title-invoice = Invoice
pdf-title-credit-note = Credit note
pdf-title-debit-note = Debit note
pdf-no-vat-payer = The seller is not a VAT payer.
pdf-exempt = At the rate of 0 %, the supply is exempt from VAT (dodanie je oslobodené od dane).
pdf-rk-type = { $months }-month

## Labels, which a template gets as `words`.

pdf-word-seller = Seller
pdf-word-buyer = Buyer
pdf-word-ico = Company ID (IČO)
pdf-word-dic = Tax ID (DIČ)
pdf-word-vat-id = VAT ID (IČ DPH)
pdf-word-email = E-mail
pdf-word-corrects = Corrects
pdf-word-issued = Date of issue
pdf-word-supplied = Date of supply
pdf-word-due = Due date
pdf-word-iban = IBAN
pdf-word-variable-symbol = Variable symbol
pdf-word-vat-rate = VAT rate
pdf-word-vat-base = Tax base
pdf-word-vat = VAT
pdf-word-net = Without VAT
pdf-word-total = Total
pdf-word-to-pay = Amount to pay
pdf-word-in-your-favour = In your favour
pdf-word-details = Details by delivery point
pdf-word-point = Delivery point
pdf-word-eic = EIC
pdf-word-customer = Customer
pdf-word-period = Period
pdf-word-rate = Rate
pdf-word-rk = RK
pdf-word-peak = Peak
pdf-word-item = Item
pdf-word-month = Month
pdf-word-quantity = Quantity
pdf-word-price = Unit price
pdf-word-share = Share
pdf-word-amount = Amount
pdf-word-billed = Billed
pdf-word-becomes = Becomes
pdf-word-difference = Difference
pdf-word-credited = Difference credited
pdf-word-subtotal = Total for the point
pdf-word-page = Page

## Errors.

pdf-party-forgotten = invoice { $number } cannot be written, since the details of { $party } have been forgotten
pdf-no-font = invoice { $number } was not written, since no font has { $characters }, which would print as empty boxes; spell them otherwise in a --template of your own, and enter that name or text in Latin letters for later invoices
pdf-file-too-large = larger than the limit of { $most } MB
pdf-logo-not-image = a logo is an image in PNG, JPEG or SVG
pdf-logo-broken = { $file }: the image cannot be read: { $cause }
pdf-template-not-text = a template is a Typst file, saved as UTF-8
pdf-template-package = { $file }, line { $line }: a template cannot use packages; copy what it needs into the file
pdf-template-fails = { $file }: the template fails on invoice { $number }: { $cause }
pdf-template-fails-at = { $file }, line { $line }: the template fails on invoice { $number }: { $cause }
pdf-rk-trial = trial operation, by the measured peak
pdf-rk-adapt = Adapt, by the measured peak
pdf-all-points = All delivery points together ({ $count })
pdf-see-annex = Each point's quantities, unit prices and amounts are in the annex { $file }, which is a part of this document.
pdf-word-bic = BIC
pdf-word-order = Your order
pdf-word-reason = Reason
pdf-word-cancels = Cancels
pdf-logo-too-large = the picture has { $count } pixels, and a logo may have { $most }; 1400 × 420 is enough
pdf-logo-unmeasured = the size of a picture in it cannot be read; save the logo as a PNG
pdf-logo-in-an-upload = an uploaded file cannot name another file; give the picture as content
