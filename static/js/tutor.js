// Keeps the current step in view and in focus, reads feedback aloud, and steps by the arrow keys.

const DOUBLE_CLICK_MS = 400;
let pressed = null;
let pressedAt = 0;

// The second half of a double click would land on the next question's button.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.form?.id !== "move" || button.type === "button" || event.defaultPrevented) return;
  if (event.detail > 1 && event.timeStamp - pressedAt < DOUBLE_CLICK_MS) return event.preventDefault();
  pressed = { id: button.id, answer: button.value };
  pressedAt = event.timeStamp;
}, true);

document.addEventListener("htmx:after:swap", () => {
  // A move that could not be stored leaves the step, and the focus, as they were.
  if (document.getElementById("trouble").hasChildNodes()) pressed = null;
  if (!pressed) return;
  const work = document.getElementById("work");
  const refused = work.querySelector(".remark.wrong") && work.querySelector(`.choice[value="${CSS.escape(pressed.answer)}"]`);
  const again = pressed.id && work.querySelector(`#${pressed.id}:enabled:not(#finish)`);
  const control = isInFrame() ? work.querySelector("#later") : again;
  const named = CSS.escape(work.querySelector("#feedback")?.dataset.first ?? "");
  const slots = [`.slot[name="${named}"]`, ".slot[aria-invalid]", ".slot"].map((selector) => work.querySelector(selector));
  const slot = (!control || pressed.id === "check") && slots.find(Boolean);
  (slot || control || refused || work.querySelector("#question")).focus({ preventScroll: true });
  pressed = null;

  const remarks = [...work.querySelectorAll("[data-announce]")];
  const spoken = control ? [...remarks, stepper.parts[stepper.at] ?? work.querySelector("#question")] : remarks;
  // A new element is read out even if its words are those of the last one.
  const message = document.createElement("p");
  message.textContent = spoken.map((part) => part.textContent).join(" ");
  document.getElementById("announce").replaceChildren(message);
  // Other scripts have yet to fit the boards, and to add to the figures.
  requestAnimationFrame(keepInView);
});

const GAP_PX = 8;
// The most of the screen's height that the question and the reply may hold while the rest scrolls between them.
const PINNED_SHARE = 0.6;

/** Brings the question, its board and the reply into view. If too tall they close up, and then both ends are pinned. */
function keepInView() {
  const work = document.getElementById("work");
  const [asking, header, reply] = [".asking", work.dataset.frame === "pivot" ? ".frame-title" : ".asking > header", ".reply"].map((part) => work.querySelector(part));
  const box = (element) => element.getBoundingClientRect();
  const height = innerHeight - (document.getElementById("keypad")?.offsetHeight ?? 0);
  asking.classList.remove("pinned", "compact");
  const isEnding = asking.querySelector(".closing, .verdict");
  if (!isEnding && !isInFrame() && box(reply).bottom - box(asking).top + 2 * GAP_PX > height) {
    asking.classList.add("compact");
    markScrollers();
  }
  const top = box(work.dataset.frame === "opening" ? work : asking).top - GAP_PX;
  const bottom = box(reply).bottom + GAP_PX - height;
  const panel = work.querySelector(".opening:not([hidden])") ? top : box(work).top - GAP_PX;
  if (bottom <= panel) return scrollBy(0, Math.min(panel, Math.max(bottom, 0)));
  if (bottom <= top) return scrollBy(0, bottom);
  if (work.dataset.frame === "opening" || isEnding) return scrollBy(0, panel);

  const isPinned = header.offsetHeight + reply.offsetHeight <= PINNED_SHARE * height;
  const [above, below] = isPinned ? [header.offsetHeight, reply.offsetHeight] : [0, 0];
  const wanted = ['[data-when="now"]', ".slot:focus", ".slot[aria-invalid]", ".slot", ".worked", ".scroll .choice, .tree .choice", "figure", ".pivot"];
  const mark = wanted.flatMap((selector) => [...asking.querySelectorAll(selector)]).find((each) => each.checkVisibility?.() && !reply.contains(each));
  let by = isWatching() && !mark ? top : bottom;
  if (mark && isPinned) {
    by = Math.min(by, box(mark.closest(".scroll, .tree") ?? mark).top - above - GAP_PX);
    // Of a board taller than the room, the part that matters.
    if (mark.offsetHeight < height - above - below) by = Math.max(by, box(mark).bottom + below + GAP_PX - height);
  }
  scrollBy(0, Math.max(by, top));
  asking.classList.toggle("pinned", isPinned);
  asking.style.setProperty("--above", `${above}px`);
  asking.style.setProperty("--below", `${below}px`);
}

document.addEventListener("pivo:frame", () => requestAnimationFrame(keepInView));
document.fonts.ready.then(() => document.querySelector("#question[autofocus]") && !location.hash && keepInView());

// What is unfolded in the reply returns to its place on the page.
document.addEventListener("toggle", ({ target }) => {
  if (target.open && target.matches(".reply details")) target.lastElementChild.scrollIntoView({ block: "nearest" });
}, true);

// The tools close as a menu does.
for (const type of ["click", "focusin", "keydown"]) {
  document.addEventListener(type, (event) => {
    const tools = document.querySelector("#tools[open]");
    if (!tools || (type === "keydown" ? event.key !== "Escape" : tools.contains(event.target))) return;
    if (type === "keydown") tools.firstElementChild.focus();
    tools.open = false;
  });
}

/** A large tree scrolls in its own frame, which opens on the node at hand. The page itself stays still. */
function centreTrees() {
  for (const frame of document.querySelectorAll("#work .canopy")) {
    const wanted = ['[data-fate="current"]', ".choice", '[data-fate="open"]', '[data-fate="best"]'];
    const node = wanted.map((selector) => frame.querySelector(selector)).find(Boolean);
    if (!node) continue;
    const [inner, outer] = [node.getBoundingClientRect(), frame.getBoundingClientRect()];
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

for (const type of ["htmx:after:swap", "pivo:frame"]) document.addEventListener(type, centreTrees);
document.addEventListener("toggle", (event) => event.target.matches("#work .fold") && centreTrees(), true);
document.fonts.ready.then(centreTrees);

// Enter would press the form's first button, which may be a choice or Undo.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".entry .slot")) return;
  event.preventDefault();
  document.getElementById("check").click();
});

document.addEventListener("keydown", (event) => {
  const id = { ArrowRight: "next", PageDown: "next", ArrowLeft: "undo", PageUp: "undo" }[event.key];
  const isBusy = event.altKey || event.ctrlKey || event.metaKey || event.target.closest("input, select, textarea, .scroll[tabindex], .canopy");
  // A presenter's remote sends the page keys, which elsewhere must go on scrolling.
  const isRemote = event.key.startsWith("Page") && !document.documentElement.classList.contains("projector");
  if (!id || isBusy || isRemote || !document.querySelector("#move[data-arrows]")) return;
  event.preventDefault();
  if (stepFrames(stepper.at + (id === "next" ? 1 : -1))) return;
  if (id === "next" || !stepper.isFirstStep) document.getElementById(id)?.click();
});
