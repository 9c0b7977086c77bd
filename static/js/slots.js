// Makes the cells that take numbers behave as a spreadsheet's, and keeps what is typed in them over a reload.

const DRAFT = "pivo-cells";
const keypad = document.getElementById("keypad");
const isTouch = matchMedia("(pointer: coarse)").matches;
const cells = () => [...document.querySelectorAll("#work td .slot, #work th .slot")];
const sheetName = () => document.getElementById("work").dataset.sheet;

function enter(cell) {
  cell?.focus();
  cell?.select?.();
}

/** The nearest cell straight above or below. */
function vertical(cell, way) {
  const here = cell.getBoundingClientRect();
  const distance = (box) => Math.abs(box.top - here.top) + 4 * Math.abs(box.right - here.right);
  return cells()
    .map((other) => [other, other.getBoundingClientRect()])
    .filter(([, box]) => way * (box.top - here.top) > here.height / 2)
    .sort(([, a], [, b]) => distance(a) - distance(b))[0]?.[0];
}

/** The next cell that wants attention or, after the last, the Check button. */
function advance(cell) {
  const next = cells().slice(cells().indexOf(cell) + 1)[0];
  if (next) enter(next);
  else document.getElementById("check").click();
}

document.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (!cells().includes(cell) || event.altKey) return;
  const isWhole = cell.selectionStart === 0 && cell.selectionEnd === cell.value.length;
  const beside = (way) => enter(cells()[cells().indexOf(cell) + way]);
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) document.getElementById("check").click();
  else if (event.key === "Enter") event.shiftKey ? beside(-1) : advance(cell);
  else if (cell.tagName === "SELECT" || event.shiftKey) return;
  else if (event.key === "ArrowDown" || event.key === "ArrowUp") enter(vertical(cell, event.key === "ArrowDown" ? 1 : -1));
  else if (event.key === "ArrowRight" && (isWhole || cell.selectionStart === cell.value.length)) beside(1);
  else if (event.key === "ArrowLeft" && (isWhole || cell.selectionEnd === 0)) beside(-1);
  else return;
  event.preventDefault();
});

// Typing replaces what a cell holds, however the focus came to it.
document.addEventListener("focusin", (event) => cells().includes(event.target) && event.target.select?.());

// Several numbers pasted at once fill the cells from here on.
document.addEventListener("paste", (event) => {
  const start = cells().indexOf(event.target);
  const pasted = event.clipboardData.getData("text").trim().split(/\s*[\t\n]\s*/);
  if (start < 0 || pasted.length < 2) return;
  event.preventDefault();
  cells().slice(start, start + pasted.length).forEach((cell, place) => (cell.value = pasted[place]));
  keep();
});

function keep() {
  const typed = Object.fromEntries([...document.querySelectorAll("#work .slot")].map((slot) => [slot.name, slot.value]));
  const drafts = Object.entries({ ...JSON.parse(localStorage.getItem(DRAFT) ?? "{}"), [sheetName()]: typed });
  localStorage.setItem(DRAFT, JSON.stringify(Object.fromEntries(drafts.slice(-20))));
}

function restore() {
  const typed = JSON.parse(localStorage.getItem(DRAFT) ?? "{}")[sheetName()] ?? {};
  for (const slot of document.querySelectorAll("#work .slot:enabled")) slot.value = typed[slot.name] || slot.value;
  if (isTouch) for (const cell of cells()) cell.inputMode ||= "decimal";
}

document.addEventListener("input", (event) => event.target.matches(".slot") && keep());
document.addEventListener("htmx:after:swap", restore);
restore();

/** Scrolls the cell, or else the row of buttons, out from under the keypad, as far as the cell stays in view. */
function uncover() {
  const keys = keypad.getBoundingClientRect();
  const boxes = [document.activeElement, ...document.querySelectorAll("#work .controls")].map((part) => part.getBoundingClientRect());
  const covered = boxes.findLast((box) => box.bottom > keys.top && box.top < keys.bottom);
  if (covered) scrollBy(0, Math.min(covered.bottom - keys.top + 4, Math.max(boxes[0].top, 0)));
}

if (isTouch) {
  // A press moves the focus. If the keypad came or went just then, the button would move from under the finger.
  let isPressed = false;
  const place = () => {
    if (isPressed) return;
    keypad.hidden = !(cells().includes(document.activeElement) && document.activeElement.tagName === "INPUT");
    keypad.style.top = `${visualViewport.offsetTop + visualViewport.height - keypad.offsetHeight}px`;
    document.documentElement.style.setProperty("--keypad", `${keypad.offsetHeight}px`);
  };
  // Only as the keypad opens, and once the tap is over: after that the student may scroll where they like.
  const follow = () => {
    const wasHidden = keypad.hidden;
    place();
    if (wasHidden && !keypad.hidden) setTimeout(uncover);
  };
  for (const name of ["focusout", "htmx:after:swap"]) document.addEventListener(name, () => setTimeout(place));
  document.addEventListener("focusin", follow);
  // A list of options opens on the press, and keeps the release to itself.
  document.addEventListener("mousedown", (event) => (isPressed = !event.target.closest("select")), true);
  for (const name of ["mouseup", "dragend", "contextmenu"]) {
    document.addEventListener(name, () => {
      isPressed = false;
      setTimeout(follow);
    }, true);
  }
  for (const name of ["resize", "scroll"]) visualViewport.addEventListener(name, place);
  // The cell must keep the focus, or the phone's own keyboard would close.
  keypad.addEventListener("mousedown", (event) => event.preventDefault());
  keypad.addEventListener("click", (event) => {
    const cell = document.activeElement;
    const key = event.target.dataset.key;
    if (key === undefined || !cells().includes(cell)) return;
    if (!key) return advance(cell);
    cell.setRangeText(key, cell.selectionStart, cell.selectionEnd, "end");
    keep();
  });
}
