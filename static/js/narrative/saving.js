// Save a section as it is typed. The server joins it with what others have saved meanwhile.

import { kept } from "../drafts.js";
import { Saver } from "../sending.js";

const PAUSE = 600; // ms without typing
const LONGEST_WAIT = 4000;

// `pieces` are pairs of old and new text. The caret stays with its words, and selects nothing new.
function patch(box, pieces) {
  function moved(position) {
    let [from, to] = [0, 0];
    for (const [old, fresh] of pieces) {
      if (position <= from) break;
      if (position <= from + old.length) return to + (old === fresh ? position - from : fresh.length);
      [from, to] = [from + old.length, to + fresh.length];
    }
    return to;
  }
  const { selectionStart, selectionEnd, selectionDirection, scrollTop } = box;
  box.value = pieces.map(([, fresh]) => fresh).join("");
  box.setSelectionRange(moved(selectionStart), moved(selectionEnd), selectionDirection);
  box.scrollTop = scrollTop;
}

// Gives a function that saves at once. With "milestone", the text before is kept as a version.
export function saveAsTyped(form, mark, status, show) {
  const boxes = [...form.querySelectorAll("textarea")];
  const bases = new Map(boxes.map((box) => [box, box.defaultValue]));
  const key = `narrative ${location.pathname}`;
  let sent = new Map();
  let marked = mark.defaultChecked;
  let isComposing = false;
  let timer;
  let due = Infinity;

  const edited = () => boxes.filter((box) => box.value !== bases.get(box));
  const isUnsaved = () => mark.checked !== marked || edited().length > 0;

  function keep() {
    const entry = (box) => [box.name, { base: bases.get(box), sent: sent.get(box), text: box.value }];
    kept.set(key, edited().length ? Object.fromEntries(edited().map(entry)) : null);
  }

  function prepare(action) {
    const [body, ticked] = [new FormData(), mark.checked];
    sent = new Map(boxes.map((box) => [box, box.value]));
    keep();
    for (const [box, text] of sent) {
      body.set(box.name, text);
      body.set(`${box.name}-base`, bases.get(box));
    }
    if (ticked !== marked) body.set("complete", ticked ? "yes" : "no");
    if (action) body.set(action, "yes");

    function apply(answer) {
      for (const [box, text] of sent) {
        const stored = answer.texts[box.name];
        // If more was typed meanwhile, it builds on what was sent, and the next save joins the two.
        const untouched = box.value === text && !isComposing;
        if (untouched && stored !== text) patch(box, answer.pieces[box.name] ?? [[text, stored]]);
        bases.set(box, untouched ? stored : text);
      }
      if (mark.checked === ticked) mark.checked = answer.complete;
      marked = answer.complete;
      keep();
      show(answer);
    }
    return { address: form.action, body, apply };
  }

  const saver = new Saver({ status, prepare, isUnsaved });

  function save(action) {
    clearTimeout(timer);
    due = Infinity;
    return saver.save(action);
  }

  form.addEventListener("input", () => {
    keep();
    saver.show();
    due = Math.min(due, Date.now() + LONGEST_WAIT);
    clearTimeout(timer);
    timer = setTimeout(save, Math.min(PAUSE, due - Date.now()));
  });
  form.addEventListener("compositionstart", () => (isComposing = true));
  form.addEventListener("compositionend", () => (isComposing = false));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save();
  });
  addEventListener("focus", () => save()); // to show what others wrote while one was away

  for (const [name, draft] of Object.entries(kept.get(key) ?? {})) {
    const box = form.elements[name];
    // The last save may have arrived, though its answer did not.
    bases.set(box, draft.sent === box.defaultValue ? draft.sent : draft.base);
    box.value = draft.text;
  }
  if (isUnsaved()) save();
  return save;
}
