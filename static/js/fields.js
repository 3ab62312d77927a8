// What a form's fields hold now, and what they held when the server sent them.

const NOT_KEPT = "[type=hidden], [type=file], [type=password], [type=submit], [autocomplete=one-time-code]";

export const isTicked = (field) => field.type === "checkbox" || field.type === "radio";

export const valueOf = (field) => (isTicked(field) ? field.checked : field.value);
export const keyOf = (field) => (isTicked(field) ? `${field.name}=${field.value}` : field.name);
export const changed = (field) => field.dispatchEvent(new Event("change", { bubbles: true }));

export function setValue(field, value) {
  field[isTicked(field) ? "checked" : "value"] = value;
}

export function storedIn(field) {
  if (!field.options) return isTicked(field) ? field.defaultChecked : field.defaultValue;
  return ([...field.options].findLast((option) => option.defaultSelected) ?? field.options[0])?.value ?? "";
}

// The server trims text, and a field of one line drops line breaks.
const plain = (value) => (typeof value === "string" ? value.trim().replace(/[\r\n]/g, "") : value);
export const isEdited = (field) =>
  field.tagName === "TEXTAREA" ? field.value.trim() !== field.defaultValue.trim() : plain(valueOf(field)) !== plain(storedIn(field));

export const fieldsOf = (form) =>
  [...form.elements].filter(
    (field) => field.name && field.matches("input, select, textarea") && !field.multiple && !field.matches(NOT_KEPT),
  );

export function labelOf(field) {
  const legend = field.closest("fieldset")?.querySelector("legend");
  return (field.ariaLabel || field.labels[0]?.textContent || legend?.textContent || "").trim().replace(/\s+/g, " ");
}
