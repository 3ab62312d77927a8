import { post, whyNot } from "../sending.js";
import { COMMANDS, insert, insertBlock, pastedTable } from "./formatting.js";
import { enablePicker } from "./picker.js";
import { saveAsTyped } from "./saving.js";

const DOUBLED =
  "Someone else changed the same lines while you wrote. Both versions are kept in the text, " +
  "theirs first. Delete what you do not need.";

const byId = (id) => document.getElementById(id);
const [form, box, images, notice] = ["editor", "text", "images", "editor-notice"].map(byId);

function warn(...parts) {
  notice.replaceChildren(...parts);
  notice.hidden = !parts[0];
}

// Closing a dialog gives the focus back, but may put the caret at the start.
function close(dialog) {
  const { selectionStart, selectionEnd } = box;
  dialog.close();
  box.focus();
  box.setSelectionRange(selectionStart, selectionEnd);
}

const save = saveAsTyped(form, byId("complete"), byId("save-state"), (answer) => {
  byId("preview").innerHTML = answer.preview;
  byId("tag").innerHTML = answer.tag;
  if (answer.doubled) warn(DOUBLED);
});

function showImage(name) {
  box.selectionStart = box.selectionEnd;
  insertBlock(box, `![Caption](${/[\s()]/.test(name) ? `<${name}>` : name})`, "Caption");
}

async function upload(file) {
  const body = new FormData();
  body.set("image", file);
  warn("");
  try {
    showImage((await post(form.dataset.upload, body)).name);
  } catch (error) {
    warn("The image was not stored. ", ...whyNot(error));
  }
}

const open = {
  picker: enablePicker(byId("picker"), (name) => {
    close(byId("picker"));
    insert(box, `{{${name}}}`);
  }),
  images: () => images.showModal(),
};

images.addEventListener("change", ({ target }) => {
  const [file] = target.files;
  close(images);
  if (file) upload(file).then(() => (target.value = ""));
});
images.querySelector(".choices").addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  close(images);
  showImage(button.value);
});

form.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  const { do: command, opens, starter } = button?.dataset ?? {};
  if (command) COMMANDS[command](box);
  if (opens) open[opens]();
  if (starter) {
    box.selectionStart = box.selectionEnd;
    insertBlock(box, starter);
    button.remove();
  }
});

byId("versions").addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-restore]") || !(await save())) return;
  for (const old of target.parentElement.querySelectorAll("[data-box]")) form.elements[old.dataset.box].value = old.value;
  byId("versions").open = false;
  if (await save("milestone")) warn("The earlier version is restored. The text that it replaces is now one of the versions.");
  box.focus();
});

box.addEventListener("keydown", (event) => {
  const action = { b: COMMANDS.bold, i: COMMANDS.italic, k: open.picker, s: () => save() }[event.key];
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  action(box);
});
box.addEventListener("paste", (event) => {
  // A spreadsheet offers its cells as a picture too, so text comes first.
  const text = event.clipboardData.getData("text/plain");
  const table = pastedTable(text);
  const [file] = text ? [] : event.clipboardData.files;
  if (table) insertBlock(box, table);
  if (file) upload(file);
  if (table || file) event.preventDefault();
});
box.addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  upload(file);
});
