// How a script sends something to the server, and what it tells the person if that fails.

import { element } from "./asking.js";

const PATIENCE = 120_000; // ms for an answer, before the request counts as lost
const RETRY = 3000;

export const cookie = (name) => document.cookie.match(`(?:^|; )${name}=([^;]+)`)?.[1];
export const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("_").padEnd(16, "0");

// The server has answered, and said no. Sending the same again would not help.
export class Refusal extends Error {}
export class SignedOut extends Error {}

export async function post(address, body) {
  // Signing in again changes the token, and only the cookie has the new one.
  const token = cookie("csrftoken") ?? document.querySelector("[name=csrfmiddlewaretoken]").value;
  body.set("csrfmiddlewaretoken", token);
  const hasFile = [...body.values()].some((value) => value.size);
  const signal = hasFile ? null : AbortSignal.timeout(PATIENCE);
  const response = await fetch(address, { method: "POST", body, signal, headers: { "X-Script": "1" } });
  if (response.status === 401) throw new SignedOut();
  if (response.status > 501) throw new Error(response.statusText);
  const text = await response.text();
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const answer = isJson ? JSON.parse(text) : new DOMParser().parseFromString(text, "text/html");
  if (response.ok) return answer;
  throw new Refusal(answer.error ?? `The server said: ${answer.querySelector?.("h1")?.textContent ?? response.status}.`);
}

export function whyNot(error) {
  if (error instanceof Refusal) return [error.message];
  if (!(error instanceof SignedOut)) return ["The server cannot be reached."];
  const href = document.body.dataset.signIn;
  return ["You are signed out. ", element("a", { href, target: "_blank" }, "Sign in again"), ", and come back."];
}

// Saves one request at a time. One that gets no answer is sent again unchanged, under the same key,
// so it acts once whether or not it had arrived.
//   prepare(action) gives { address, body, apply(answer) }, or null if there is nothing to send.
//   isUnsaved() says whether the page shows something that is not stored.
export class Saver {
  #jobs = [];
  #request = null;
  #running = null;
  #error = null;
  #timer;

  constructor({ status, prepare, isUnsaved, busy = status, heldBack = () => "" }) {
    Object.assign(this, { status, prepare, isUnsaved, busy, heldBack });
    const retry = () => this.#request && this.#run();
    addEventListener("online", retry);
    addEventListener("focus", retry);
    addEventListener("beforeunload", (event) => !this.leaving && this.#hasWork && event.preventDefault());
    addEventListener("pageshow", (event) => event.persisted && location.reload());
    document.addEventListener("click", (event) => this.#follow(event));
  }

  get #hasWork() {
    return Boolean(this.#request || this.#jobs.length || this.isUnsaved());
  }

  // Settles with whether everything so far has reached the server.
  save(action = "") {
    if (action || this.#jobs.at(-1) !== "") this.#jobs.push(action);
    return this.#run();
  }

  settled() {
    return this.#running ?? Promise.resolve(!this.#error);
  }

  show() {
    const problem = this.#error ? whyNot(this.#error) : !this.#running && this.heldBack();
    const retries = this.#request ? [" It is kept here, and will be sent again."] : [];
    if (problem) this.status.replaceChildren("Not saved. ", ...problem, ...retries);
    else this.status.textContent = this.#running ? "Saving…" : this.isUnsaved() ? "Not saved yet" : "Saved";
    this.status.classList.toggle("failed", Boolean(problem));
    this.busy.toggleAttribute("data-saving", Boolean(this.#running));
  }

  #run() {
    clearTimeout(this.#timer);
    this.#running ??= this.#drain().then(() => {
      this.#running = null;
      if (this.#jobs.length && !this.#request) return this.#run();
      if (this.#request) this.#timer = setTimeout(() => this.#run(), RETRY);
      this.show();
      return !this.#error;
    });
    this.show();
    return this.#running;
  }

  async #drain() {
    while (this.#request || this.#jobs.length) {
      if (!this.#request) {
        this.#request = this.prepare(this.#jobs.shift());
        this.#request?.body.set("once", newKey());
      }
      try {
        const request = this.#request;
        const answer = request && (await post(request.address, request.body));
        this.#request = this.#error = null;
        request?.apply(answer);
      } catch (error) {
        this.#error = error;
        if (error instanceof Refusal) this.#request = null;
        if (this.#request) return;
      }
    }
  }

  async #follow(event) {
    const link = event.target.closest("a[href]:not([target], [download], [href^='#'])");
    if (!link || !this.#hasWork || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { href } = link;
    await (this.isUnsaved() ? this.save() : this.settled());
    location.assign(href);
  }
}
