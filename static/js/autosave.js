// Save a form after every change, and show the server's page in place.

import { element } from "./asking.js";
import { draftOf, kept } from "./drafts.js";
import { keyOf, storedIn, valueOf } from "./fields.js";
import { morph } from "./morph.js";
import { Refusal, Saver } from "./sending.js";

const LEAVING_ACTIONS = ["next", "calculate"];

// A list's new name leaves its field at once, so that the next can be typed while it is on its way.
class NewNames {
  constructor(form) {
    this.form = form;
    this.key = `names ${location.pathname}`;
    const listed = [...form.querySelectorAll(".names input")].map((field) => field.value);
    this.waiting = (kept.get(this.key) ?? []).filter(({ text }) => !listed.includes(text));
  }

  take() {
    for (const field of this.form.querySelectorAll("[data-once]")) {
      if (field.value.trim()) this.waiting.push({ name: field.name, text: field.value.trim() });
      field.value = "";
    }
    this.show();
  }

  show(stored = []) {
    this.waiting = this.waiting.filter((entry) => !stored.includes(entry));
    kept.set(this.key, this.waiting.length ? this.waiting : null);
    this.form.querySelectorAll(".waiting").forEach((row) => row.remove());
    for (const { name, text } of this.waiting) {
      const row = element("p", { className: "waiting" }, text, element("span", { className: "hint" }, " not saved yet"));
      this.form.elements[name]?.parentElement.before(row);
    }
  }
}

// Gives a function that waits until nothing is being saved.
export function autosave(form, status) {
  const [draft, names] = [draftOf(form), new NewNames(form)];
  const conflicts = () => [...form.querySelectorAll("[data-conflict]")].map(({ dataset }) => dataset);
  const keep = () =>
    draft.keep(Object.fromEntries(conflicts().map((c) => [c.conflict, { base: null, value: c.mine, label: c.label }])));
  const isTyped = (key) => !key.endsWith(":new") || names.waiting.length;

  function prepare(action) {
    const fields = [...form.querySelectorAll("input, select, textarea")].filter((f) => !f.matches("[data-once]"));
    const sent = new Map(fields.map((field) => [field, valueOf(field)]));
    const uploads = fields.filter((field) => field.type === "file" && field.files.length);
    const [body, added] = [new FormData(form), [...names.waiting]];
    body.set("action", action || "save");
    form.querySelectorAll("[data-once]").forEach((field) => body.delete(field.name));
    added.forEach(({ name, text }) => body.append(name, text));

    function apply(page) {
      if (!page.getElementById?.("section")) throw new Refusal("The page has changed. Reload it.");
      const isUntouched = (field) => sent.get(field) === valueOf(field);
      const [before, fields] = [draft.changes, draft.fields];
      // Text typed meanwhile was typed over the old value, whatever a colleague has stored since.
      const typedSince = [...fields.values()].filter((field) => !isUntouched(field));
      const overOld = typedSince.filter((field) => sent.get(field) === storedIn(field));
      const seen = JSON.parse(form.elements.shown.value);
      uploads.filter(isUntouched).forEach((field) => (field.value = ""));
      morph(document.getElementById("workspace"), page.getElementById("workspace"), isUntouched);
      const shown = JSON.parse(form.elements.shown.value);
      overOld.forEach(({ name }) => name in seen && (shown[name] = seen[name]));
      form.elements.shown.value = JSON.stringify(shown);
      for (const key of typedSince.filter((field) => !field.isConnected).map(keyOf)) {
        if (before[key]) draft.addStray(key, before[key]);
      }
      names.show(added);
      keep();
    }
    return { address: form.getAttribute("action"), body, apply };
  }

  const saver = new Saver({
    status,
    prepare,
    busy: form,
    isUnsaved: () => names.waiting.length > 0 || Object.keys(draft.changes).some(isTyped),
    heldBack: () => conflicts().length && ["Choose whose value stands."],
  });

  function save({ target }, action) {
    if (action || target.matches("[data-once]")) names.take();
    keep();
    return saver.save(action === "save" ? "" : action);
  }

  form.addEventListener("input", () => {
    keep();
    saver.show();
  });
  form.addEventListener("change", save);
  form.addEventListener("submit", async (event) => {
    if (saver.leaving) return;
    event.preventDefault();
    const { value } = event.submitter;
    if (!LEAVING_ACTIONS.includes(value)) return save(event, value);
    // This also finds out that the server is there, and the sign-in still good.
    if (!(await save(event, "save")) || conflicts().length) return;
    // A form cannot be submitted again from within its own submit event.
    setTimeout(() => {
      const button = [...form.elements].find((e) => e.name === "action" && e.value === value);
      saver.leaving = Boolean(button);
      if (button) form.requestSubmit(button);
    });
  });

  names.show();
  const { restored } = draft.restore();
  keep();
  if (restored.length || names.waiting.length) saver.save();
  return () => saver.settled();
}
