### An invoice's PDF.

pdf-title-invoice = Faktúra
pdf-title-credit-note = Dobropis
pdf-title-debit-note = Ťarchopis
pdf-no-vat-payer = Dodávateľ nie je platiteľom DPH.
pdf-exempt = Položky so sadzbou 0 %: dodanie je oslobodené od dane.
pdf-rk-type =
    { COUNT($months) ->
        [1] mesačná
        [3] trojmesačná
        [12] dvanásťmesačná
       *[other] { $months }-mesačná
    }

## Labels, which a template gets as `words`.

pdf-word-seller = Dodávateľ
pdf-word-buyer = Odberateľ
pdf-word-ico = IČO
pdf-word-dic = DIČ
pdf-word-vat-id = IČ DPH
pdf-word-email = E-mail
pdf-word-corrects = Opravuje doklady
pdf-word-issued = Dátum vyhotovenia
pdf-word-supplied = Dátum dodania
pdf-word-due = Dátum splatnosti
pdf-word-iban = IBAN
pdf-word-variable-symbol = Variabilný symbol
pdf-word-vat-rate = Sadzba DPH
pdf-word-vat-base = Základ dane
pdf-word-vat = DPH
pdf-word-net = Bez DPH
pdf-word-total = Spolu
pdf-word-to-pay = Suma na úhradu
pdf-word-in-your-favour = Suma vo váš prospech
pdf-word-details = Rozpis podľa odberných miest
pdf-word-point = Odberné miesto
pdf-word-eic = EIC
pdf-word-customer = Zákazník
pdf-word-period = Obdobie
pdf-word-rate = Sadzba
pdf-word-rk = RK
pdf-word-peak = Nameraný výkon
pdf-word-item = Položka
pdf-word-month = Mesiac
pdf-word-quantity = Množstvo
pdf-word-price = Jednotková cena
pdf-word-share = Podiel
pdf-word-amount = Suma
pdf-word-billed = Fakturované
pdf-word-becomes = Má byť
pdf-word-difference = Rozdiel
pdf-word-credited = Dobropisovaný rozdiel
pdf-word-subtotal = Spolu za odberné miesto
pdf-word-page = Strana

## Errors.

pdf-party-forgotten = faktúru { $number } nemožno zapísať, pretože údaje strany { $party } boli vymazané
pdf-no-font = faktúra { $number } sa nezapísala, pretože žiadne písmo nemá znaky { $characters } a vytlačili by sa ako prázdne rámčeky; prepíšte ich vo vlastnej šablóne (--template) a pre ďalšie faktúry zadajte tento názov alebo text latinkou
pdf-file-too-large = je väčší ako limit { $most } MB
pdf-logo-not-image = logo musí byť obrázok vo formáte PNG, JPEG alebo SVG
pdf-logo-broken = { $file }: obrázok sa nedá prečítať: { $cause }
pdf-template-not-text = šablóna musí byť súbor v jazyku Typst, uložený v UTF-8
pdf-template-package = { $file }, riadok { $line }: šablóna nemôže používať balíky; čo potrebuje, skopírujte priamo do nej
pdf-template-fails = { $file }: šablóna zlyhala pri faktúre { $number }: { $cause }
pdf-template-fails-at = { $file }, riadok { $line }: šablóna zlyhala pri faktúre { $number }: { $cause }
pdf-rk-trial = skúšobná prevádzka, podľa nameraného výkonu
pdf-rk-adapt = Adapt, podľa nameraného výkonu
pdf-all-points = Všetky odberné miesta spolu ({ $count })
pdf-see-annex = Množstvá, jednotkové ceny a sumy za každé miesto sú v prílohe { $file }, ktorá je súčasťou tohto dokladu.
pdf-word-bic = BIC
pdf-word-order = Vaša objednávka
pdf-word-reason = Dôvod
pdf-word-cancels = Stornuje doklad
pdf-logo-too-large = obrázok má { $count } pixelov a logo ich smie mať { $most }; stačí 1400 × 420
pdf-logo-unmeasured = veľkosť obrázka v ňom sa nedá zistiť; uložte logo ako PNG
pdf-logo-in-an-upload = nahraný súbor nemôže odkazovať na iný súbor; obrázok zadajte ako content
