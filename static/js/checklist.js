// A checklist's ticks and notes save themselves, row by row.

import { draftOf } from "./drafts.js";
import { valueOf } from "./fields.js";
import { morph } from "./morph.js";
import { Refusal, Saver } from "./sending.js";

const forms = [...document.querySelectorAll("form[data-saves-itself]")];
const isChanged = (form) => Object.keys(draftOf(form).changes).length > 0;

function prepare(id) {
  const form = document.getElementById(id) ?? forms.find(isChanged);
  if (!form) return null;
  const sent = new Map([...form.elements].map((field) => [field, valueOf(field)]));
  const row = form.closest("tr");
  function apply(answer) {
    if (!answer.row) throw new Refusal("The page has changed. Reload it.");
    const fresh = Object.assign(document.createElement("template"), { innerHTML: answer.row });
    morph(row, fresh.content.querySelector("tr"), (field) => sent.get(field) === valueOf(field));
    document.getElementById("ticked").textContent = answer.count;
    draftOf(form).keep();
  }
  return { address: form.getAttribute("action"), body: new FormData(form), apply };
}

const status = document.getElementById("save-state");
const saver = new Saver({ status, prepare, isUnsaved: () => forms.some(isChanged) });

function save(form) {
  draftOf(form).keep();
  form.closest("tr").classList.add("unsaved"); // until the server's row replaces it
  saver.save(form.getAttribute("id"));
}

for (const form of forms) {
  const row = form.closest("tr");
  row.addEventListener("input", () => draftOf(form).keep());
  row.addEventListener("change", ({ target }) => {
    if (target.name === "note") form.elements.checked.checked = true; // a note is stored with its tick
    save(form);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save(form);
  });
  if (draftOf(form).restore().restored.length) save(form);
}
