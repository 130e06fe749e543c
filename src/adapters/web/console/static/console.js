// Comforts only: every page works without this.
"use strict";

const slovak = document.documentElement.lang === "sk";

// The server decides what a number means. What it might read otherwise shows no use here.
function figure(element) {
  const text = element ? (element.value ?? "").replace(/\s/g, "") : "";
  const unclear = slovak ? /^[1-9]\d{0,2}\.\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/;
  return /^\d+([.,]\d+)?$/.test(text) && !unclear.test(text) ? Number(text.replace(",", ".")) : null;
}

function showUse(row) {
  const part = (name) => row.querySelector(`[data-part="${name}"]`);
  const output = row.querySelector("output");
  const times = part("multiplier")?.value ? figure(part("multiplier")) : 1;
  const digits = Number(row.dataset.digits);
  const uses = [];
  for (const band of ["", "_nt"]) {
    const from = figure(part(`state_from${band}`));
    const until = figure(part(`state_until${band}`));
    if (from === null || until === null || times === null) continue;
    uses.push({ kwh: (until - from + (until < from && digits ? 10 ** digits : 0)) * times, fell: until < from });
  }
  const format = new Intl.NumberFormat(slovak ? "sk" : "en", { maximumFractionDigits: 3, useGrouping: slovak });
  output.textContent = uses.map((use) => format.format(use.kwh)).join(" + ");
  output.classList.toggle("fell", uses.some((use) => use.fell));
}

// Enter and the arrows go down and up a column of the round, and Enter in its last row to the button.
function move(event) {
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const { part } = event.target.dataset;
  if (!step || !part || event.ctrlKey) return;
  event.preventDefault();
  const column = [...event.currentTarget.querySelectorAll(`input[data-part="${part}"]:not([type=hidden])`)];
  const next = column[column.indexOf(event.target) + step];
  if (next) {
    next.focus();
    next.select();
  } else if (event.key === "Enter" && step === 1) {
    event.target.form.querySelector("button.primary").focus();
  }
}

for (const round of document.querySelectorAll("table.round")) {
  round.querySelectorAll("tbody tr").forEach(showUse);
  round.addEventListener("input", (event) => showUse(event.target.closest("tr")));
  round.addEventListener("keydown", move);
}

for (const zone of document.querySelectorAll(".drop")) {
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    zone.querySelector("input").files = event.dataTransfer.files;
  });
}

document.addEventListener("keydown", (event) => {
  const find = document.getElementById("find");
  if (event.key === "/" && find && !event.target.closest("input, textarea, select")) {
    event.preventDefault();
    find.focus();
  } else if (event.key === "Escape") {
    document.querySelectorAll("details.menu[open]").forEach((menu) => menu.removeAttribute("open"));
  }
});

document.querySelector(".side [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
