// What every form gets: its text outlives a reload or an expired sign-in, and it acts only once.

import { element, report } from "./asking.js";
import { draftOf, kept, showOrphans } from "./drafts.js";
import { setValue, storedIn } from "./fields.js";
import { cookie, newKey } from "./sending.js";

const ERRORS = ".is-invalid, .errorlist, .alert-danger, .notice.error, [aria-invalid=true], [data-not-stored]";
const LARGEST_REQUEST = 200 * 2 ** 20; // as in the server's settings

const isPost = (form) => form?.getAttribute("method")?.toLowerCase() === "post";
// A form that saves itself looks after its own draft.
const isKept = (form) => isPost(form) && document.body.dataset.user && !form.matches("[data-saves-itself]");
const carried = new WeakMap(); // what the server refused and shows again
let once;
let leaving = false;

// The server's cookie says that it took the form that was last sent from this tab.
function settle() {
  const sent = kept.get("sent");
  const [key, status] = (cookie("received") ?? "").split(".");
  const isTaken = sent?.once === key;
  if (isTaken && !(status === "200" && document.querySelector(ERRORS))) kept.set(sent.draft, null);
  if (isTaken) kept.set("sent", null);
  // Back on a form whose answer never came, sending it again is the same request.
  once = sent && !isTaken && sent.page === location.pathname ? sent.once : newKey();
  leaving = false;
}

function restore(form) {
  const draft = draftOf(form);
  const { shown, restored } = draft.restore();
  if (document.querySelector(ERRORS)) carried.set(form, shown);
  draft.keep(carried.get(form));
  if (!restored.length) return;
  const note = element("p", { className: "notice warning stray", role: "status" });
  const discard = () => {
    restored.forEach((field) => setValue(field, storedIn(field)));
    draft.keep();
    note.remove();
  };
  note.append(
    "What you typed here earlier is back in the form. It is not saved yet. ",
    element("button", { type: "button", className: "btn btn-sm btn-secondary", onclick: discard }, "Discard it"),
  );
  form.before(note);
}

function keep({ target: { form } }) {
  leaving = false;
  if (isKept(form)) draftOf(form).keep(carried.get(form));
}

function submit(event) {
  const form = event.target;
  if (event.defaultPrevented || !isPost(form)) return;
  // On one's own machine the server is there without a network.
  if (!navigator.onLine && !["127.0.0.1", "localhost"].includes(location.hostname)) {
    event.preventDefault();
    return report("Nothing was sent, as you are offline. What you typed is kept. Try again once you are connected.");
  }
  const files = [...form.querySelectorAll("[type=file]")].flatMap((field) => [...field.files]);
  if (files.reduce((sum, file) => sum + file.size, 0) > LARGEST_REQUEST) {
    event.preventDefault();
    return report("Nothing was sent: at most 200 MB can be sent at once. Split the file.");
  }
  // Signing in again changes the token, and only the cookie has the new one.
  const token = form.querySelector("[name=csrfmiddlewaretoken]");
  if (token) token.value = cookie("csrftoken") ?? token.value;
  const field = form.querySelector("[name=once]") ?? element("input", { type: "hidden", name: "once" });
  form.append(Object.assign(field, { value: once }));
  kept.set("sent", { once, page: location.pathname, draft: draftOf(form).name });
  leaving = true;
}

function confirmFirst(event) {
  const question = event.submitter?.dataset.confirm;
  if (!question || confirm(question)) return;
  event.preventDefault();
  event.stopPropagation();
}

function hasText(form) {
  return Object.values(draftOf(form).changes).some(({ value }) => typeof value === "string" && value);
}

settle();
[...document.forms].filter(isKept).forEach(restore);
// A list of rows that save themselves may show only some of them.
if (!document.querySelector("[data-saves-itself], #save-state")) showOrphans([...document.forms].filter(isPost));
// A finished job reloads its page, and the text comes back by itself.
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => (leaving ||= Boolean(detail.xhr.getResponseHeader("HX-Refresh"))));
document.addEventListener("input", keep);
document.addEventListener("change", keep);
document.addEventListener("submit", confirmFirst, true);
document.addEventListener("submit", submit);
addEventListener("pageshow", (event) => event.persisted && settle());
addEventListener("beforeunload", (event) => {
  if (!leaving && [...document.forms].filter(isKept).some(hasText)) event.preventDefault();
});
