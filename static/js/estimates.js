// A first estimate answers as its facts are typed. A list of assumptions can be ticked all at once.

const form = document.getElementById("plant");
let asking = false;
let shown;

const query = () => String(new URLSearchParams([...new FormData(form)].filter(([name, text]) => text || name === "price")));

// One request at a time: keys typed meanwhile are answered together, by the next.
async function update() {
  if (asking) return;
  asking = true;
  try {
    for (let asked = query(); asked !== shown; asked = query()) {
      history.replaceState(null, "", `?${asked}`);
      const response = await fetch(location.href, { headers: { "HX-Request": "true" }, cache: "no-store" });
      const parts = new DOMParser().parseFromString(await response.text(), "text/html");
      // After an expired sign-in, the address still holds the facts.
      if (!parts.getElementById("answer")) return location.reload();
      for (const part of [...parts.body.children]) document.getElementById(part.id)?.replaceWith(part);
      shown = asked;
    }
    document.getElementById("update").hidden = true;
  } catch {
    shown = undefined;
    document.getElementById("answer").classList.add("behind");
    Object.assign(document.getElementById("update"), { hidden: false, textContent: "The server did not answer. Try again" });
  } finally {
    asking = false;
  }
}

if (form) {
  document.getElementById("update").hidden = true;
  form.addEventListener("input", update);
  // Going back restores the fields after the page has been drawn.
  addEventListener("pageshow", () => form.elements.size.value && update());
}

document.getElementById("tick-all")?.addEventListener("change", ({ target }) => {
  for (const box of target.form.querySelectorAll("[name^='ok-']")) box.checked = target.checked;
});
