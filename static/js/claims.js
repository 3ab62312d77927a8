import { enableGrids } from "./grid.js";

const form = document.getElementById("claim");
const years = [...form.querySelectorAll("[name^=year-]")].map((field) => field.value.slice(0, 4));
const namesAYear = (cell) =>
  /^(year ?\d+|total)$/i.test(cell) || (/^\d{4}([-–/]\d{2,4})?$/.test(cell) && years.includes(cell.slice(0, 4)));
const isWords = (cell) => /\p{L}{2}/u.test(cell) && !/^(nil|n\/?a|none|[\d.,\s]+t ?co[2₂]e?)$/i.test(cell);

// The headings of the columns that a block with its own years would fill.
function headingsFrom(input) {
  const heads = [...form.querySelectorAll("thead th, thead td")].slice(input.closest("td").cellIndex);
  return heads.map((head) => head.querySelector("input")?.value ?? head.textContent.trim());
}

function sendAsFile(text) {
  const files = new DataTransfer();
  files.items.add(new File([text], "Pasted table"));
  form.elements.file.files = files.files;
  form.requestSubmit();
}

// Figures go in as they were written, since their digits tell their rounding. False if they do not fit.
function fillFrom(input, rows) {
  const [top, left] = input.name.match(/\d+/g).map(Number);
  const edits = rows.flatMap((row, down) =>
    row.map((text, along) => [form.elements[`cell-${top + down}:${left + along}`], text]),
  );
  if (edits.some(([cell]) => !cell)) return false;
  edits.forEach(([cell, text]) => (cell.value = text));
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return true;
}

// A block that has headings or years goes to the server as a file, and is read as one.
function paste(event) {
  const input = event.target;
  if (!input.matches(".cell input")) return;
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!/[\t\n]/.test(text)) return;
  const rows = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  const isWide = rows.some((row) => row.length > 1);
  if (isWide && rows.every(([first]) => namesAYear(first))) {
    sendAsFile(`${["Year", ...headingsFrom(input)].join("\t")}\n${text}`);
  } else if (isWide && rows.slice(0, 2).flat().some(isWords)) {
    sendAsFile(text);
  } else if (!fillFrom(input, rows)) {
    return;
  }
  event.preventDefault();
  event.stopImmediatePropagation();
}

form.addEventListener("paste", paste);
enableGrids(form);
