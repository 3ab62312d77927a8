// What the toolbar does to the Markdown in a text box.

export function insert(box, text) {
  box.focus();
  // Only this way of inserting can be undone with Ctrl+Z.
  if (document.execCommand("insertText", false, text)) return;
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

// On lines of its own. The first occurrence of `chosen` in it is left selected, to type over.
export function insertBlock(box, text, chosen = "") {
  // Nothing but a row belongs in a table, so it goes after it.
  const lineStart = box.value.slice(0, box.selectionStart).lastIndexOf("\n") + 1;
  const rows = box.selectionStart === box.selectionEnd && box.value.slice(lineStart).match(/^(\|.*(\n|$))+/);
  if (rows) box.setSelectionRange(lineStart + rows[0].length, lineStart + rows[0].length);
  const before = box.value.slice(0, box.selectionStart);
  const gap = before ? "\n\n".slice(before.slice(-2).match(/\n*$/)[0].length) : "";
  insert(box, `${gap}${text.trimEnd()}\n\n`);
  if (!chosen) return;
  const start = before.length + gap.length + text.indexOf(chosen);
  box.setSelectionRange(start, start + chosen.length);
}

function wrap(box, mark, sample) {
  const { value } = box;
  let { selectionStart: start, selectionEnd: end } = box;
  while (start < end && /\s/.test(value[start])) start += 1;
  while (start < end && /\s/.test(value[end - 1])) end -= 1;
  const words = value.slice(start, end) || sample;
  const before = value.slice(0, start);
  // One star of a pair is bold's, not italic's.
  const inBold = mark === "*" && /(^|[^*])\*\*$/.test(before.slice(-3));
  const isOn = before.endsWith(mark) && value.startsWith(mark, end) && !inBold;
  const reach = isOn ? mark.length : 0;
  box.setSelectionRange(start - reach, end + reach);
  insert(box, isOn ? words : mark + words + mark);
  const from = isOn ? start - reach : start + mark.length;
  box.setSelectionRange(from, from + words.length);
}

function prefix(box, pattern, markOf) {
  const { value, selectionStart, selectionEnd } = box;
  const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
  const end = `${value}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1));
  const lines = value.slice(start, end).split("\n");
  const isOn = lines.every((line) => pattern.test(line));
  const bare = lines.map((line) => line.replace(/^(#+|[-*]|\d+\.) /, ""));
  box.setSelectionRange(start, end);
  insert(box, bare.map((line, at) => (isOn ? line : markOf(at) + line)).join("\n"));
}

function table(rows) {
  const line = (cells) => `| ${cells.map((c) => c.trim().replaceAll("|", "\\|").replace(/\r?\n/g, "<br>")).join(" | ")} |`;
  const [head, ...body] = rows;
  const isFigures = (at) => body.every((cells) => /^[-−\d][\d.,\s]*%?$/.test(cells[at]));
  return [head, head.map((_, at) => (isFigures(at) ? "--:" : "---")), ...body].map(line).join("\n");
}

// Cells copied from a spreadsheet as a table, or null for any other text.
export function pastedTable(text) {
  const rows = [[]];
  // A spreadsheet puts quotation marks round a cell that has a line break.
  const cells = /(?:"((?:[^"]|"")*\n(?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;
  for (const [, quoted, plain, end] of text.replaceAll("\r", "").replace(/\n+$/, "").matchAll(cells)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
    if (!end) break;
  }
  const isGrid = rows.length > 1 && rows[0].length > 1 && rows.some((cells) => cells[0]);
  return isGrid && rows.every((cells) => cells.length === rows[0].length) ? table(rows) : null;
}

export const COMMANDS = {
  bold: (box) => wrap(box, "**", "bold"),
  italic: (box) => wrap(box, "*", "italic"),
  subscript: (box) => wrap(box, "~", "2"),
  superscript: (box) => wrap(box, "^", "2"),
  heading: (box) => prefix(box, /^#+ /, () => "# "),
  bullets: (box) => prefix(box, /^[-*] /, () => "- "),
  numbers: (box) => prefix(box, /^\d+\. /, (at) => `${at + 1}. `),
  table(box) {
    box.selectionStart = box.selectionEnd;
    insertBlock(box, table([["Heading", "Heading"], ["", ""], ["", ""]]), "Heading");
  },
};
