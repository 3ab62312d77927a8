// Save a form after every change, one request at a time, and show the server's page in place.

import { morph, valueOf } from "./morph.js";

const LEAVING_ACTIONS = ["next", "calculate"];

// Gives a function that waits until nothing is being saved.
export function autosave(form, status) {
  let queue = Promise.resolve();
  let pending = 0;
  let waiting = false; // a plain save is queued, and will take later changes with it
  let unsaved = false;
  let leaving = false;

  function say(text, failed = false) {
    status.textContent = text;
    status.classList.toggle("failed", failed);
    form.toggleAttribute("data-saving", pending > 0);
  }

  async function send(action) {
    const fields = [...form.querySelectorAll("input, select, textarea")];
    const body = new FormData(form);
    body.set("action", action ?? "save");
    // A new item's name counts only once its field is left or Enter is pressed.
    const typing = document.activeElement;
    const held = !action && typing?.matches("[data-once]") ? typing : null;
    if (held) body.delete(held.name);
    const sent = new Map(fields.filter((f) => f !== held).map((f) => [f, valueOf(f)]));
    const uploads = fields.filter((field) => field.type === "file" && field.files.length);
    unsaved = false;

    const response = await fetch(form.getAttribute("action"), { method: "POST", body });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!response.ok || !page.getElementById("section")) throw new Error(response.statusText);
    uploads.forEach((field) => (field.value = ""));
    const isUntouched = (field) => sent.get(field) === valueOf(field);
    morph(document.getElementById("workspace"), page.getElementById("workspace"), isUntouched);
  }

  function save(action) {
    if (!action && waiting) return;
    waiting ||= !action;
    pending += 1;
    say("Saving…");
    queue = queue.then(async () => {
      if (!action) waiting = false;
      let failed = false;
      await send(action).catch(() => (failed = unsaved = true));
      pending -= 1;
      if (failed) say("Not saved. Check your connection or sign in again in another tab, then save.", true);
      else say(pending ? "Saving…" : "Saved");
    });
  }

  async function settled() {
    while (pending) await queue;
  }

  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("change", () => save());
  form.addEventListener("submit", async (event) => {
    if (leaving) return;
    event.preventDefault();
    const { value, dataset } = event.submitter;
    if (dataset.confirm && !confirm(dataset.confirm)) return;
    if (!LEAVING_ACTIONS.includes(value)) return save(value);
    await settled();
    leaving = true;
    // A form cannot be submitted again from within its own submit event.
    setTimeout(() => {
      const button = [...form.elements].find((e) => e.name === "action" && e.value === value);
      if (button) form.requestSubmit(button);
      else leaving = false;
    });
  });

  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || !pending || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { href } = link;
    await settled();
    location.assign(href);
  });
  addEventListener("beforeunload", (event) => {
    if ((unsaved || pending) && !leaving) event.preventDefault();
  });
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  return settled;
}
