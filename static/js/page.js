// What every page has: the drawer that the sidebar becomes on a tablet, and care for its forms.

import "./forms.js";

const sidebar = document.querySelector(".sidebar");
const opener = document.getElementById("open-sidebar");

function showSidebar(open) {
  opener.setAttribute("aria-expanded", String(open));
  if (open) sidebar.querySelector("[aria-current], a").focus();
}

if (sidebar) {
  const current = sidebar.querySelector("[aria-current=page]");
  if (current) sidebar.scrollTop = Math.max(0, current.offsetTop + 120 - sidebar.clientHeight);
  document.addEventListener("click", ({ target }) => {
    if (!target.closest(".sidebar")) showSidebar(target === opener && opener.ariaExpanded === "false");
  });
  sidebar.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    showSidebar(false);
    opener.focus();
  });
}
