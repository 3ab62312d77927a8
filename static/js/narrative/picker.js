// The dialog in which a live value is searched for and picked.

const MOST_SHOWN = 80;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function enablePicker(dialog, pick) {
  const search = dialog.querySelector("input");
  const list = dialog.querySelector(".choices");
  const status = dialog.querySelector("[role=status]");
  let values = [];

  function show() {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = values.filter((value) => words.every((word) => value.words.includes(word)));
    list.replaceChildren();
    found.slice(0, MOST_SHOWN).forEach((value, at) => {
      if (value.group !== found[at - 1]?.group) list.append(element("p", value.group, "eyebrow"));
      const button = Object.assign(element("button", ""), { type: "button", value: value.name });
      button.append(element("span", value.label), element("b", value.text || "Not known yet"));
      list.append(button);
    });
    const rest = found.length - MOST_SHOWN;
    if (rest > 0) status.textContent = `${rest} more. Search to narrow them down.`;
    else status.textContent = found.length ? "" : "No value matches.";
  }

  search.addEventListener("input", show);
  list.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button) pick(button.value);
  });
  dialog.addEventListener("keydown", (event) => {
    const stops = [search, ...list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else if (event.key === "Enter" && event.target === search) stops[1]?.click();
    else return;
    event.preventDefault();
  });

  return async function open() {
    dialog.showModal();
    search.select();
    status.textContent = "Loading…";
    try {
      ({ values } = await (await fetch(dialog.dataset.values)).json());
    } catch {
      status.textContent = "The values could not be loaded. Check your connection.";
      return;
    }
    for (const value of values) {
      value.words = [value.label, value.group, value.symbol, value.name].join(" ").toLowerCase();
    }
    show();
  };
}
