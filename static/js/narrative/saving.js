// Save a section as it is typed. The server joins it with what others have saved meanwhile.

const PAUSE = 600; // ms without typing
const LONGEST_WAIT = 4000;
const RETRY = 5000;
const OFFLINE = "Not saved yet. Check your connection, or sign in again in another tab.";

export class Refusal extends Error {}

export async function post(form, address, body) {
  // Signing in again changes the token, and only the cookie has the new one.
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  body.set("csrfmiddlewaretoken", cookie?.[1] ?? form.elements.csrfmiddlewaretoken.value);
  const answer = await (await fetch(address, { method: "POST", body })).json();
  if (answer.error) throw new Refusal(answer.error);
  return answer;
}

// Replace only what differs, so that the caret stays with its words.
function patch(box, text) {
  const old = box.value;
  const shortest = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === text[head]) head += 1;
  while (tail < shortest - head && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
  box.setRangeText(text.slice(head, text.length - tail), head, old.length - tail, "preserve");
}

export function saveAsTyped(form, mark, status, show) {
  const boxes = [...form.querySelectorAll("textarea")];
  const bases = new Map(boxes.map((box) => [box, box.defaultValue]));
  let marked = mark.defaultChecked;
  let queue = Promise.resolve();
  let timer;
  let due = Infinity;

  const isUnsaved = () => mark.checked !== marked || boxes.some((b) => b.value !== bases.get(b));

  function say(text, failed = false) {
    status.textContent = text;
    status.classList.toggle("failed", failed);
  }

  async function send() {
    const body = new FormData();
    const sent = new Map(boxes.map((box) => [box, box.value]));
    const ticked = mark.checked;
    for (const [box, text] of sent) {
      body.set(box.name, text);
      body.set(`${box.name}-base`, bases.get(box));
    }
    if (ticked !== marked) body.set("complete", ticked ? "yes" : "no");
    const answer = await post(form, form.action, body);
    for (const [box, text] of sent) {
      const stored = answer.texts[box.name];
      // If more was typed meanwhile, it builds on what was sent, and the next save joins the two.
      const untouched = box.value === text;
      if (untouched && stored !== text) patch(box, stored);
      bases.set(box, untouched ? stored : text);
    }
    if (mark.checked === ticked) mark.checked = answer.complete;
    marked = answer.complete;
    show(answer);
  }

  function save() {
    clearTimeout(timer);
    due = Infinity;
    queue = queue.then(send).then(
      () => say(isUnsaved() ? "Saving…" : "Saved"),
      (error) => {
        const refused = error instanceof Refusal;
        say(refused ? `Not saved. ${error.message}` : OFFLINE, true);
        clearTimeout(timer);
        if (!refused) timer = setTimeout(save, RETRY);
      },
    );
    return queue;
  }

  form.addEventListener("input", () => {
    if (!status.classList.contains("failed")) say("Saving…");
    due = Math.min(due, Date.now() + LONGEST_WAIT);
    clearTimeout(timer);
    timer = setTimeout(save, Math.min(PAUSE, due - Date.now()));
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save();
  });
  addEventListener("focus", save); // to show what others wrote while one was away
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || !isUnsaved() || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await save();
    location.assign(link.href);
  });
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
}
