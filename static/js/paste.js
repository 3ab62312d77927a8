// Pasting a block from a spreadsheet, whichever way its years run.

import { ask, report } from "./asking.js";
import { cellsOf, changed, columnOf, rowsOf } from "./cells.js";

const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const COMMA_GROUPS = /,\d{2,3},|,\d{3}\./;
const STARTS_AS_NUMBER = /^[+\-−]?[\d.,]/;

const turned = (block) => block[0].map((_, column) => block.map((line) => line[column] ?? ""));
const yearsOf = (row) => row.dataset.years?.trim().split(" ") ?? [];
const sameBox = (row) => row.querySelector(".same [type=checkbox]");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// 1,234 is never guessed at: either the rest of the block settles it, or the person does.
async function withoutAmbiguity(block) {
  const sample = block.flat().find((text) => AMBIGUOUS.test(text));
  if (!sample) return block;
  const meaning = block.flat().some((text) => COMMA_GROUPS.test(text))
    ? "thousands"
    : await ask("What do the commas mean?", `You pasted ${sample}, which can be read in two ways.`, {
        thousands: "Thousands",
        decimals: "Decimals",
      });
  if (!meaning) return null;
  const read = (text) => text.replace(",", meaning === "thousands" ? "" : ".");
  return block.map((line) => line.map((text) => (AMBIGUOUS.test(text) ? read(text) : text)));
}

// The block without the names and units that were copied to the left of its numbers.
function withoutLabels(block) {
  const isLabels = (column) => column.some(Boolean) && !column.some((text) => STARTS_AS_NUMBER.test(text));
  const first = turned(block).findIndex((column) => !isLabels(column));
  return first > 0 ? block.map((line) => line.slice(first)) : block;
}

// A block that is headed by its years says itself which way it runs, and where it starts.
function underItsYears(block) {
  for (const [heading, ...lines] of [block, turned(block)].map(withoutLabels)) {
    const years = heading.map((text) => text.match(/^((?:19|20|21)\d\d)(?:[-–/]\d\d(?:\d\d)?)?$/)?.[1]);
    if (lines.length && years.length > 1 && years.every((year, at) => +year === +years[0] + at)) {
      return { block: lines, start: years[0], title: heading[0] };
    }
  }
  return null;
}

// The columns that a line of `count` values fills from `start`, or null if they are too few.
function columnsFor(row, start, count, isExact) {
  const spreads = count > 1 && sameBox(row)?.checked;
  const columns = spreads ? yearsOf(row) : cellsOf(row).map(columnOf);
  if (isExact && !columns.includes(start)) return null;
  const from = Math.max(0, columns.indexOf(start));
  return from + count <= columns.length ? columns.slice(from, from + count) : null;
}

// Where each line of the block goes, or null if it does not fit.
function placed(input, block, year) {
  const rows = rowsOf(input).slice(rowsOf(input).indexOf(input.closest("tr")));
  const lines = block.map((texts, n) => {
    const columns = rows[n] && columnsFor(rows[n], year ?? columnOf(input), texts.length, Boolean(year));
    return columns && { row: rows[n], columns, texts };
  });
  return lines.every(Boolean) ? lines : null;
}

// A financial year, 2021-22, is not the calendar year 2021.
async function isSameYear(row, { start, title }) {
  const heads = [...row.closest("table").querySelectorAll("th.year")];
  if (title === start || heads.some((head) => head.textContent.startsWith(`${start}–`))) return true;
  const message = `The pasted years start with ${title}, but this project counts in calendar years.`;
  return ask("Are these the same years?", message, { yes: `Put ${title} under ${start}` });
}

async function chosenPlaces(input, block) {
  const row = input.closest("tr");
  if (!row.dataset.name) return placed(input, block);
  const headed = underItsYears(block);
  if (headed) return (await isSameYear(row, headed)) ? placed(input, headed.block, headed.start) : [];
  // Text is taken for a label only if it has no room: “n/a” in the first year must not shift the rest.
  const fitted = (lines) => placed(input, lines) ?? placed(input, withoutLabels(lines));
  const down = fitted(block);
  const isColumn = block.length > 1 && block.every((line) => line.length === 1);
  const couldBeYears = isColumn && sameBox(row) && (!sameBox(row).checked || block.length >= yearsOf(row).length);
  const across = couldBeYears ? fitted(turned(block)) : null;
  if (!(down && across)) return down ?? across;
  const way = await ask(
    "Which way does this column go?",
    `Its ${block.length} values could be years of “${row.dataset.name}”, or one for each row down to “${down.at(-1).row.dataset.name}”.`,
    { across: "Across the years", down: "Down the rows" },
  );
  return { across, down }[way] ?? [];
}

async function setSameEveryYear(rows, same, saved) {
  if (!rows.length) return;
  rows.forEach((row) => (sameBox(row).checked = same));
  changed(sameBox(rows[0]));
  await saved(); // the server's page brings the cells
}

// Gives a function that puts back what the rows hold now.
function remembered(rows) {
  const fields = () => rows.flatMap((row) => [...cellsOf(row), ...row.querySelectorAll(".unit select")]);
  const values = new Map(fields().map((field) => [field.name, field.value]));
  return () => {
    fields().forEach((field) => (field.value = values.get(field.name) ?? field.value));
    changed(fields()[0]);
  };
}

async function fill(lines, saved) {
  const rows = lines.map(({ row }) => row);
  const spread = rows.filter((row, n) => lines[n].texts.length > 1 && sameBox(row)?.checked);
  const restoreSingles = remembered(rows);
  await setSameEveryYear(spread, false, saved);
  const edits = lines.flatMap(({ row, columns, texts }) =>
    columns.map((column, n) => [cellsOf(row).find((cell) => columnOf(cell) === column), texts[n]]),
  );
  if (edits.some(([cell]) => !cell)) return report("Nothing was pasted, as the page could not be saved.");
  const restore = remembered(rows);
  edits.forEach(([cell, text]) => (cell.value = text));
  edits[0][0].focus();
  changed(edits[0][0]);
  const { name } = rows[0].dataset;
  const where = name && rows.length === 1 ? `“${name}”` : counted(rows.length, "row");
  report(`Pasted ${counted(edits.length, "value")} into ${where}.${name ? " Check the unit." : ""}`, async () => {
    await saved();
    restore();
    await setSameEveryYear(spread, true, saved);
    restoreSingles();
  });
}

export async function paste(event, saved) {
  const input = event.target;
  if (!input.matches(".cell input")) return;
  const text = event.clipboardData.getData("text").replace(/(\r?\n)+$/, "");
  const pasted = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (pasted.flat().length === 1 && !AMBIGUOUS.test(pasted[0][0])) return;
  event.preventDefault();
  const block = await withoutAmbiguity(pasted);
  const lines = block ? await chosenPlaces(input, block) : [];
  if (lines?.length) await fill(lines, saved);
  if (lines) return;
  const size = `${counted(block.length, "row")} by ${counted(block[0].length, "column")}`;
  report(`Nothing was pasted: a block of ${size} does not fit these rows and years from this cell.`);
}
