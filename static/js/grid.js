// Grids that behave like a spreadsheet: paste a block of cells, and move with the arrow keys.

import { cellsOf, columnOf, rowsOf } from "./cells.js";
import { paste } from "./paste.js";

// The field in a row that is for the same year as `input`, or else the row's first.
const under = (input, row) => cellsOf(row).find((cell) => columnOf(cell) === columnOf(input)) ?? cellsOf(row)[0];

function move(event) {
  const input = event.target;
  if (!input.matches(".cell input") || event.altKey || event.ctrlKey || event.metaKey) return;
  const down = { ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  const whole = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  const right = event.key === "ArrowRight" && (whole || input.selectionStart === input.value.length);
  const left = event.key === "ArrowLeft" && (whole || input.selectionEnd === 0);
  const row = input.closest("tr");
  let target;
  if (down) {
    const next = rowsOf(input)[rowsOf(input).indexOf(row) + down];
    target = next && under(input, next);
  } else if ((left || right) && !event.shiftKey) {
    target = cellsOf(row)[cellsOf(row).indexOf(input) + (right ? 1 : -1)];
  }
  if (event.key === "Enter" && !input.form.matches("[data-saves-itself]")) event.preventDefault();
  if (!target) return;
  event.preventDefault();
  target.focus();
  target.select();
}

// `saved()` settles once the page shows the server's answer to every change so far.
export function enableGrids(form, saved = async () => {}) {
  form.addEventListener("paste", (event) => paste(event, saved));
  form.addEventListener("keydown", move);
}
