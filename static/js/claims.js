import { enableGrids } from "./grid.js";

const form = document.getElementById("claim");
const years = [...form.querySelectorAll("[name^=year-]")].map((field) => field.value);
const START = /^(?:19|20|21)\d\d/;
const namesAYear = (cell) => /^(year ?\d+|total)$/i.test(cell) || (/^\d{4}([-–/]\d{2,4})?$/.test(cell) && years.some((year) => START.exec(year)?.[0] === cell.slice(0, 4)));
const isWords = (cell) => /\p{L}{2}/u.test(cell) && !/^(nil|n\/?a|none|[\d.,\s]+t ?co[2₂]e?)$/i.test(cell);

// The headings of the columns that a block with its own years would fill.
function headingsFrom(input) {
  const heads = [...form.querySelectorAll("thead th, thead td")].slice(input.closest("td").cellIndex);
  return heads.map((head) => head.querySelector("input")?.value ?? head.textContent.trim());
}

// A block that has headings or years goes to the server as a file, and is read as one.
function pasteAsFile(event) {
  if (!event.target.matches(".cell input")) return;
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  const rows = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (rows.every((row) => row.length < 2)) return;
  const hasYears = rows.every(([first]) => namesAYear(first));
  if (!hasYears && !rows[0].some(isWords)) return;
  event.preventDefault();
  const heading = hasYears ? `${["Year", ...headingsFrom(event.target)].join("\t")}\n` : "";
  const files = new DataTransfer();
  files.items.add(new File([heading + text], "Pasted table"));
  form.elements.file.files = files.files;
  form.requestSubmit();
}

form.addEventListener("paste", pasteAsFile);
enableGrids(form);
