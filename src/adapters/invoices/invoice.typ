// Kapacita's invoice, credit note and debit note, in Typst (https://typst.app/docs).
// Edit a copy, and give it to `kapacita invoices` as --template.
// docs/invoices.md describes the data. Every value is text that is ready to print.

#let invoice = json(bytes(sys.inputs.invoice))
#let words = invoice.words
#let is-note = invoice.type != "invoice"
#let has-vat = invoice.vat.len() > 0

#let accent = rgb("#17456b")
#let tint = rgb("#edf2f7")
#let grey = luma(85)
#let hairline = 0.4pt + luma(170)

// Text that a user entered. A word too long for its column may break anywhere, with no hyphen.
#let long-word = regex("[^ \n]{25,}")
#let entered(value) = if value.len() >= 25 and value.contains(long-word) {
  show long-word: word => box(word.text.clusters().map(box).join())
  value
} else { value }

// Those of the named fields that are filled in, each as its label and its value.
#let filled(record, ..names) = (
  names.pos().filter(name => record.at(name) != none).map(name => (words.at(name), record.at(name)))
)
#let caption(body) = text(fill: accent, weight: "bold", body)
#let euros(amount) = amount + "\u{a0}€"
#let title = invoice.title + " " + invoice.number

#set document(title: title, author: invoice.seller.name)
#set text(font: "Libertinus Serif", size: 10pt, lang: invoice.lang)
#set par(leading: 0.5em, spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 16mm, bottom: 20mm),
  footer: context text(size: 8.5pt, fill: grey, {
    title
    h(1fr)
    words.page + " " + str(here().page()) + "/" + str(counter(page).final().first())
  }),
)

// Names must print as registered. In Slovak, Typst would repeat a hyphen at which a line breaks.
#set text(ligatures: false, hyphenate: false, lang: "und")

// The heading.

#grid(
  columns: (1fr, 1fr),
  column-gutter: 10mm,
  align: horizon,
  if invoice.logo != none {
    // A logo of any shape stays within 60 × 18 mm.
    context {
      let size = measure(image(invoice.logo))
      image(invoice.logo, width: calc.min(60mm, 18mm * (size.width / size.height)))
    }
  },
  {
    text(size: 20pt, caption(title))
    if is-note {
      linebreak()
      let verb = if invoice.cancels != none { words.cancels } else { words.corrects }
      verb + ": " + invoice.corrects.join(", ")
    }
  },
)
#line(length: 100%, stroke: 1pt + accent)
#if invoice.reason != none { strong(words.reason + ": ") + entered(invoice.reason) }
#v(2mm)

// The parties.

#let party(role, it, ..more) = {
  caption(role)
  parbreak()
  text(size: 12pt, weight: "bold", entered(it.name))
  linebreak()
  entered(it.address.join("\n", default: ""))
  parbreak()
  let ids = filled(it, "ico", "dic", "vat_id", ..more)
  entered(ids.map(pair => pair.join(": ")).join("\n", default: ""))
}

#grid(
  columns: (1fr, 1fr),
  column-gutter: 10mm,
  {
    party(words.seller, invoice.seller, "email")
    if invoice.seller.register != none {
      parbreak()
      text(size: 8.5pt, entered(invoice.seller.register))
    }
  },
  {
    party(words.buyer, invoice.buyer)
    if invoice.order != none {
      parbreak()
      entered(words.order + ": " + invoice.order)
    }
  },
)

// What to pay, and how. It stands before the points, so that it is on the first page.

#let sum-label = if invoice.payable { words.to_pay } else if invoice.type == "credit-note" {
  words.in_your_favour
} else { words.total }
#let payment = (
  filled(invoice, "issued", "supplied", "due", "iban", "bic") + ((words.variable_symbol, invoice.number),)
)

#v(2mm)
#grid(
  columns: (92mm, 1fr, ..if invoice.qr != none { (36mm,) }),
  fill: (x, _) => if x < 2 { tint },
  inset: (x, _) => if x < 2 { 4mm } else { (left: 2mm) },
  align: (horizon, horizon + right, horizon + center),
  par(leading: 0.75em, payment.map(((label, value)) => box(width: 34mm, label) + value).join("\n")),
  {
    set par(leading: 0.9em)
    sum-label
    linebreak()
    text(size: 20pt, caption(euros(invoice.total)))
  },
  ..if invoice.qr != none {
    (stack(image(bytes(invoice.qr), width: 34mm), text(size: 8.5pt, "PAY by square")),)
  },
)

// VAT by rate.

#grid(
  columns: (1fr, 1fr),
  column-gutter: 10mm,
  pad(top: 4pt, entered(invoice.notices.join("\n", default: ""))),
  if has-vat {
    table(
      columns: (24mm, 1fr, 1fr),
      align: (left, right, right),
      stroke: none,
      inset: (x: 3pt, y: 3.5pt),
      ..(words.vat_rate, words.vat_base + " €", words.vat + " €").map(caption),
      table.hline(stroke: 0.6pt + accent),
      ..invoice.vat.map(rate => (rate.percent, rate.base, rate.amount)).flatten(),
      table.hline(stroke: hairline),
      ..(words.total, invoice.net, invoice.vat_total).map(strong),
    )
  },
)

// The points. Each column is a heading, an alignment, and what a line shows in it.

#let has-shares = invoice.points.any(point => point.lines.any(it => it.share != none))
#let difference = if invoice.type == "credit-note" { words.credited } else { words.difference }
#let vat-column = if has-vat { ((words.vat, it => it.vat),) }
#let figures = if is-note {
  (
    (words.month, it => it.month),
    (words.billed + " €", it => it.billed),
    (words.becomes + " €", it => it.becomes),
    ..vat-column,
    (difference + " €", it => it.amount),
  )
} else {
  (
    (words.quantity, it => it.quantity + "\u{a0}" + it.unit),
    (words.price + " €", it => it.price),
    ..if has-shares { ((words.share, it => it.share),) },
    ..vat-column,
    (if has-vat { words.net } else { words.amount } + " €", it => it.amount),
  )
}
#let across = figures.len() + 1
#let sum-of-lines = if invoice.annex == none { words.subtotal } else { words.total }
#let line-rows(it) = {
  let small = (it.change, ..it.remarks).filter(each => each != none).join(" ")
  (entered(it.item), ..figures.map(((_, of)) => of(it)))
  if small != none {
    let said = text(size: 8.5pt, fill: grey, entered(small))
    (table.cell(colspan: across, inset: (top: 0pt, left: 12pt), said),)
  }
}

#let rows(point) = {
  let name = filled(point, "point", "eic").map(pair => pair.join(" ")).join("  ·  ")
  if invoice.annex != none { name = point.point }
  let facts = filled(point, "customer", "period", "rate", "rk", "peak").map(pair => pair.join(": "))
  let basis = (facts.join("  ·  "), ..point.meters).join("\n")
  (
    table.header(level: 2, table.cell(colspan: across, fill: tint, strong(entered(name)))),
    table.cell(colspan: across, text(size: 8.5pt, fill: grey, entered(basis))),
    ..point.lines.map(line-rows).flatten(),
    table.hline(stroke: hairline),
    table.cell(colspan: across - 1, inset: (bottom: 9pt), strong(sum-of-lines)),
    strong(point.subtotal),
  )
}

#v(2mm)
#block(sticky: true, text(size: 12pt, caption(words.details)))
#table(
  columns: (1fr, ..figures.map(_ => auto)),
  align: (left, ..figures.map(_ => right)),
  stroke: none,
  inset: (x: 5pt, y: 3.5pt),
  table.header(
    caption(words.item),
    ..figures.map(((heading, _)) => caption(heading)),
    table.hline(stroke: 0.6pt + accent),
  ),
  ..invoice.points.map(rows).flatten(),
)

#if invoice.footer != none { text(size: 8.5pt, entered(invoice.footer)) }
