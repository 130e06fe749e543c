"""From issued documents to invoices and notes: who bears which part, and at which rate of VAT."""
