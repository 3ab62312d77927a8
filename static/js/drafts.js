// What was typed but is not stored yet stays in this tab, until the server has it.

import { element } from "./asking.js";
import { changed, fieldsOf, isEdited, keyOf, labelOf, setValue, storedIn, valueOf } from "./fields.js";

const PREFIX = `draft ${document.body.dataset.user} `;
const CHANGING = /^(csrfmiddlewaretoken|once|shown|checked|unchanged|initial-.*|.*:.*)$/;

// The browser may refuse storage, or run out of it. The page then still warns before it is left.
export const kept = {
  keys() {
    try {
      return Object.keys(sessionStorage);
    } catch {
      return [];
    }
  },
  get(key) {
    try {
      return JSON.parse(sessionStorage.getItem(PREFIX + key));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      if (value) sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
      else sessionStorage.removeItem(PREFIX + key);
    } catch {}
  },
};

// Forms of one page are told apart by where they go, and by what they say they are about.
function nameOf(form) {
  const about = [...form.querySelectorAll("[type=hidden]")].filter(({ name }) => !CHANGING.test(name));
  const own = form.getAttribute("id") ?? [form.getAttribute("action"), fieldsOf(form)[0]?.name];
  return JSON.stringify([location.pathname, own, about.map(({ value }) => value.slice(0, 100))]);
}

const drafts = new WeakMap();
export const draftOf = (form) => drafts.get(form) ?? drafts.set(form, new Draft(form)).get(form);

// A form may be gone from its page, as when a finding was closed meanwhile. Its text is still shown.
export function showOrphans(forms) {
  const start = PREFIX + JSON.stringify([location.pathname]).replace(/]$/, ",");
  const present = forms.map((form) => PREFIX + draftOf(form).name);
  for (const key of kept.keys().filter((key) => key.startsWith(start) && !present.includes(key))) {
    const standIn = element("form", { hidden: true });
    document.querySelector("main").prepend(standIn);
    const draft = Object.assign(draftOf(standIn), { name: key.slice(PREFIX.length) });
    draft.restore();
    draft.keep();
  }
}

class Draft {
  // Text that has no field to go back to, or whose field someone else has changed since.
  strays = {};

  constructor(form) {
    this.form = form;
    this.name = nameOf(form);
  }

  get fields() {
    return new Map(fieldsOf(this.form).map((field) => [keyOf(field), field]));
  }

  get changes() {
    const edited = [...this.fields].filter(([, field]) => isEdited(field));
    const entry = (field) => ({ base: storedIn(field), value: valueOf(field), label: labelOf(field) });
    return Object.fromEntries(edited.map(([key, field]) => [key, entry(field)]));
  }

  // `more` is what the page shows as if it were stored, though it is not.
  keep(more = {}) {
    const entries = { ...this.strays, ...more, ...this.changes };
    kept.set(this.name, Object.keys(entries).length ? entries : null);
  }

  // Gives the entries that the page shows already.
  restore() {
    const [fields, shown, restored] = [this.fields, {}, []];
    for (const [key, entry] of Object.entries(kept.get(this.name) ?? {})) {
      const field = fields.get(key);
      if (field && storedIn(field) === entry.value) shown[key] = entry;
      else if (field && storedIn(field) === entry.base) restored.push([field, entry.value]);
      else this.addStray(key, entry);
    }
    restored.forEach(([field, value]) => setValue(field, value));
    restored.forEach(([field]) => field.closest("details")?.setAttribute("open", ""));
    return { shown, restored: restored.map(([field]) => field) };
  }

  addStray(key, entry) {
    if (typeof entry.value !== "string" || !entry.value) return;
    this.strays[key] = entry;
    const field = this.fields.get(key);
    const why = field ? "The page now holds something else there." : "Its field is no longer on the page.";
    const note = element("div", { className: "notice warning stray", role: "alert" });
    const button = (words, action = () => {}) => {
      const onclick = () => {
        delete this.strays[key];
        note.remove();
        action();
        this.keep();
      };
      return element("button", { type: "button", className: "btn btn-sm btn-secondary", onclick }, words);
    };
    const use = () => {
      setValue(field, entry.value);
      changed(field);
    };
    note.append(
      element("p", {}, `What you typed${entry.label ? ` for “${entry.label}”` : ""} is not saved. ${why}`),
      element("blockquote", {}, entry.value),
      element("div", { className: "actions" }, ...(field ? [button("Use mine", use)] : []), button("Discard it")),
    );
    note.toggleAttribute("data-local", true);
    this.form.before(note);
  }
}
