// A slip of unit is mended with one click: the figures stay as typed, and only the unit changes.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-unit-of]");
  const units = button?.form.elements[button.dataset.unitOf];
  if (!units) return;
  if (![...units.options].some((option) => option.value === button.value)) {
    units.add(new Option(button.value, button.value));
  }
  units.value = button.value;
  units.dispatchEvent(new Event("input", { bubbles: true }));
  units.dispatchEvent(new Event("change", { bubbles: true }));
});
