// Copying a key that is shown once.
document.addEventListener("click", async (event) => {
  const button = event.target.closest("button");
  if (!button?.dataset.copy) return;
  const field = document.getElementById(button.dataset.copy);
  if (field.select) field.select();
  else getSelection().selectAllChildren(field);
  try {
    await navigator.clipboard.writeText(field.value ?? field.innerText);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl+C";
  }
});

// Or reloading would send the form again, and make a second key or replace the codes just stored.
if (document.querySelector("[data-shown-once]")) history.replaceState(null, "", location.href);
