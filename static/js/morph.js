// Bring a page up to date in place, so that focus, open lists and half-typed text survive.

import { isTicked, setValue, valueOf } from "./fields.js";

const isField = (node) => node.matches("input, select, textarea");
const isLocal = (node) => node.matches?.("[data-local]"); // a script put it there

function identity(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName;
  const name = isField(node) ? `${node.name} ${node.type} ${isTicked(node) ? node.value : ""}` : "";
  return `${node.nodeName} ${node.getAttribute("id") ?? ""} ${name}`;
}

function copyAttributes(node, fresh) {
  // What the person has opened or closed is theirs to keep.
  const kept = (name) => name === "aria-expanded" || node.hasAttribute("data-own");
  for (const { name } of [...node.attributes]) {
    if (!fresh.hasAttribute(name) && !kept(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value && !kept(name)) node.setAttribute(name, value);
  }
}

function morphField(field, fresh, isUntouched) {
  const wanted = isUntouched(field) ? valueOf(fresh) : valueOf(field);
  copyAttributes(field, fresh);
  if (field.tagName === "SELECT") morphChildren(field, fresh, isUntouched);
  if (field.tagName === "TEXTAREA" && field.defaultValue !== fresh.defaultValue) field.defaultValue = fresh.defaultValue;
  if (field.type === "file" || valueOf(field) === wanted) return;
  // The server trims text. Someone who has only paused after a space keeps it.
  if (field === document.activeElement && field.value.trim() === wanted) return;
  setValue(field, wanted);
}

function morphChildren(node, fresh, isUntouched) {
  const incoming = [...fresh.childNodes].filter((child) => child.nodeType !== Node.COMMENT_NODE);
  const wanted = new Set(incoming.map(identity));
  const drop = (child) => isLocal(child) || child.remove();
  [...node.childNodes].filter((child) => !wanted.has(identity(child))).forEach(drop);
  let next = node.firstChild;
  for (const child of incoming) {
    let match = next;
    if (child.nodeType === Node.ELEMENT_NODE) {
      while (match && (isLocal(match) || identity(match) !== identity(child))) match = match.nextSibling;
    } else if (match?.nodeType !== child.nodeType) match = null;
    if (!match) {
      node.insertBefore(child, next);
      continue;
    }
    while (next !== match) {
      const skipped = next;
      next = next.nextSibling;
      drop(skipped);
    }
    next = match.nextSibling;
    morph(match, child, isUntouched);
  }
  while (next) {
    const spare = next;
    next = next.nextSibling;
    drop(spare);
  }
}

// `isUntouched(field)` says whether a field still holds what was sent to the server.
export function morph(node, fresh, isUntouched) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
  } else if (isField(node)) {
    morphField(node, fresh, isUntouched);
  } else {
    copyAttributes(node, fresh);
    if (!node.matches("#save-state")) morphChildren(node, fresh, isUntouched);
  }
}
