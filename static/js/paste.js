// Pasting a block from a spreadsheet. The server reads it, and says which cell each value goes to.

import { ask, report } from "./asking.js";
import { cellsOf, columnOf, rowsOf } from "./cells.js";
import { changed } from "./fields.js";
import { post, whyNot } from "./sending.js";

const NEEDS_READING = /[\t\n]|^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const sameBox = (row) => row.querySelector(".same [type=checkbox]");
const unitOf = (row) => row.querySelector(".unit :is(select, input)");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function described(row) {
  const is_single = Boolean(sameBox(row)?.checked);
  const label = row.querySelector("th").textContent.trim();
  return {
    name: row.dataset.name ?? label,
    aliases: [label],
    unit: unitOf(row)?.value ?? "",
    columns: is_single ? row.dataset.years.trim().split(" ") : cellsOf(row).map(columnOf),
    is_single,
  };
}

// The server's cells and notes, or null if the person cancels at a question.
async function read(text, input) {
  const rows = rowsOf(input);
  const heads = [...input.closest("table").querySelectorAll("th[data-column]")];
  const titles = Object.fromEntries(heads.map(({ dataset }) => [dataset.column, dataset.title]));
  const target = { rows: rows.map(described), row: rows.indexOf(input.closest("tr")), column: columnOf(input), titles };
  const answers = {};
  for (;;) {
    const body = new FormData();
    body.set("paste", JSON.stringify({ text, target, answers }));
    const answer = await post(document.body.dataset.paste, body);
    if (!answer.ask) return { ...answer, rows };
    answers[answer.key] = await ask("Before this is pasted", answer.ask, answer.options);
    if (!answers[answer.key]) return null;
  }
}

async function setSameEveryYear(rows, same, saved) {
  if (!rows.length) return;
  rows.forEach((row) => (sameBox(row).checked = same));
  changed(sameBox(rows[0]));
  await saved(); // the server's page brings the cells
}

// Gives a function that puts back what the rows hold now.
function remembered(rows) {
  const fields = () => rows.flatMap((row) => [...cellsOf(row), unitOf(row)]).filter(Boolean);
  const values = new Map(fields().map((field) => [field.name, field.value]));
  return () => {
    fields().forEach((field) => (field.value = values.get(field.name) ?? field.value));
    changed(fields()[0]);
  };
}

async function fill({ cells, notes, rows: every }, saved) {
  const rows = [...new Set(cells.map(([at]) => every[at]))];
  const isSpread = (row) => sameBox(row)?.checked && cells.some(([at, column]) => every[at] === row && column !== "value");
  const spread = rows.filter(isSpread);
  const restoreSingles = remembered(rows);
  await setSameEveryYear(spread, false, saved);
  const edits = cells.map(([at, column, text]) => [cellsOf(every[at]).find((cell) => columnOf(cell) === column), text]);
  if (edits.some(([cell]) => !cell)) return report("Nothing was pasted, as the page could not be saved.");
  const restore = remembered(rows);
  edits.forEach(([cell, text]) => (cell.value = text));
  edits[0][0].focus();
  changed(edits[0][0]);
  const { name } = rows[0].dataset;
  const where = name && rows.length === 1 ? `“${name}”` : counted(rows.length, "row");
  const said = [`Pasted ${counted(edits.length, "value")} into ${where}.`, ...notes, name ? "Check the unit." : ""];
  report(said.join(" "), async () => {
    await saved();
    restore();
    await setSameEveryYear(spread, true, saved);
    restoreSingles();
  });
}

export async function paste(event, saved) {
  const input = event.target;
  if (event.defaultPrevented || !input.matches(".cell input")) return;
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!NEEDS_READING.test(text)) return;
  event.preventDefault();
  try {
    const answer = await read(text, input);
    if (answer) await fill(answer, saved);
  } catch (error) {
    report(["Nothing was pasted. ", ...whyNot(error)]);
  }
}
