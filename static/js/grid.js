// Grids that behave like a spreadsheet: paste a block of cells, and move with the arrow keys.

const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const COMMA_GROUPS = /,\d{2,3},|,\d{3}\./;

const cellsOf = (row) => [...row.querySelectorAll(".cell input")];
const rowsOf = (input) => [...input.closest("table").querySelectorAll("tr.values")];
const changed = (input) => input.dispatchEvent(new Event("change", { bubbles: true }));
// The field in a row that is for the same year as `input`, or else the row's first.
const under = (input, row) =>
  cellsOf(row).find((cell) => cell.name.split(":")[1] === input.name.split(":")[1]) ?? cellsOf(row)[0];

function askAboutCommas(sample) {
  const dialog = document.getElementById("commas");
  document.getElementById("commas-sample").textContent = sample;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((done) => {
    dialog.addEventListener("close", () => done(dialog.returnValue), { once: true });
  });
}

// 1,234 is never guessed at: either the rest of the block settles it, or the person does.
async function withoutAmbiguity(block) {
  const sample = block.flat().find((text) => AMBIGUOUS.test(text));
  if (!sample) return block;
  const grouped = block.flat().some((text) => COMMA_GROUPS.test(text));
  const meaning = grouped ? "thousands" : await askAboutCommas(sample);
  if (!meaning) return null;
  const read = (text) => text.replace(",", meaning === "thousands" ? "" : ".");
  return block.map((line) => line.map((text) => (AMBIGUOUS.test(text) ? read(text) : text)));
}

// Where each pasted cell goes, or null if the block does not fit.
function targets(input, block) {
  const rows = rowsOf(input).slice(rowsOf(input).indexOf(input.closest("tr")));
  const places = block.map((line, n) => {
    const cells = rows[n] ? cellsOf(rows[n]) : [];
    const start = cells.indexOf(under(input, rows[n] ?? rows[0]));
    return cells.slice(start, start + line.length);
  });
  return places.every((cells, n) => cells.length === block[n].length) ? places : null;
}

async function paste(event) {
  const input = event.target;
  if (!input.matches(".cell input")) return;
  const lines = event.clipboardData.getData("text").replace(/(\r?\n)+$/, "").split(/\r?\n/);
  const pasted = lines.map((line) => line.split("\t").map((text) => text.trim()));
  if (pasted.flat().length === 1 && !AMBIGUOUS.test(pasted[0][0])) return;
  event.preventDefault();
  const block = await withoutAmbiguity(pasted);
  if (!block) return;
  const places = targets(input, block);
  if (!places) {
    const size = `${block.length} row(s) by ${block[0].length} column(s)`;
    alert(`Nothing was pasted: ${size} do not fit from this cell. Years run across, and a row marked “same every year” takes one value.`);
    return;
  }
  places.forEach((cells, n) => cells.forEach((cell, m) => (cell.value = block[n][m])));
  changed(input);
}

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
  if (!target) return;
  event.preventDefault();
  target.focus();
  target.select();
}

function toggleSource(event) {
  const button = event.target.closest(".source-toggle");
  if (!button) return;
  const details = document.getElementById(button.getAttribute("aria-controls"));
  details.hidden = !details.hidden;
  button.setAttribute("aria-expanded", String(!details.hidden));
  if (!details.hidden) details.querySelector("textarea").focus();
}

export function enableGrids(form) {
  form.addEventListener("paste", paste);
  form.addEventListener("keydown", move);
  form.addEventListener("click", toggleSource);
}
