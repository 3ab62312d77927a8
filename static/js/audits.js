// Brings the chosen cell into view within its sheet, without moving the page.
const cell = document.getElementById("chosen");
const sheet = cell?.closest(".sheet");
if (sheet) {
  const [inner, outer] = [cell.getBoundingClientRect(), sheet.getBoundingClientRect()];
  if (inner.bottom > outer.bottom) sheet.scrollTop = inner.top - outer.top - outer.height / 2;
  if (inner.right > outer.right) sheet.scrollLeft = inner.right - outer.right + inner.width;
}
