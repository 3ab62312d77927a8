// Saying where values come from.

import { changed } from "./fields.js";

function toggle(button) {
  const details = document.getElementById(button.getAttribute("aria-controls"));
  details.hidden = !details.hidden;
  button.setAttribute("aria-expanded", String(!details.hidden));
  if (!details.hidden) details.querySelector("textarea").focus();
}

function fillDown(row) {
  const [origin, source] = ["origin", "source"].map((part) => (of) => of.querySelector(`[name$=":${part}"]`));
  for (let next = row.nextElementSibling; next; next = next.nextElementSibling) {
    if (source(next).value) continue;
    source(next).value = source(row).value.replaceAll("\n", " ");
    origin(next).value ||= origin(row).value;
  }
  changed(source(row));
}

export function enableSources(form) {
  form.addEventListener("click", ({ target }) => {
    if (target.closest(".source-toggle")) toggle(target.closest(".source-toggle"));
    if (target.matches(".fill-down")) fillDown(target.closest("tr"));
  });
}
