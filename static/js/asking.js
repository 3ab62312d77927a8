// Questions and short reports that a script puts to the person.

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// `answers` are pairs of a value and its button's words. Gives the one chosen, or "" if cancelled.
export function ask(title, text, answers) {
  const buttons = [...answers, ["", "Cancel"]].map(([value, words], at) =>
    element("button", { value, className: `btn btn-${at ? "secondary" : "primary"}` }, words),
  );
  const form = element("form", { method: "dialog", className: "actions" }, ...buttons);
  const dialog = element("dialog", { ariaLabel: title }, element("h2", {}, title), element("p", {}, text), form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((done) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      done(dialog.returnValue);
    });
  });
}

// It stays until the next report, or until the person types something that undoing would lose.
export function report(text, undo) {
  document.querySelector(".report")?.remove();
  const note = element("div", { className: "report", role: "status" }, element("span", {}, ...[text].flat()));
  if (undo) note.append(element("button", { type: "button", onclick: undo }, "Undo"));
  note.append(element("button", { type: "button", ariaLabel: "Close" }, "×"));
  note.addEventListener("click", (event) => event.target.matches("button") && note.remove());
  document.addEventListener("input", () => note.remove(), { once: true });
  document.body.append(note);
}
