// What every page adds to htmx. Nothing here is needed to use Pivô.

const trouble = document.getElementById("trouble");

// A browser may deny storage to a platform's frame. Drafts are then not kept, and the other scripts still run.
for (const name of ["localStorage", "sessionStorage"]) {
  try {
    window[name].length;
  } catch {
    Object.defineProperty(window, name, { value: { getItem: () => null, setItem() {}, removeItem() {} } });
  }
}

const SMALLEST_TYPE_PX = 16;
// A statement or a table is only read, and is better small than cut short.
const SMALLEST_STATEMENT_PX = 13;

/** The board at hand gives up its spacing, and then some of its size, before it hides a column. */
function fitBoards() {
  for (const box of document.querySelectorAll(":is(.asking, .opening, .last-pivot, .moving-board, .answer-board, .statement, .fold[open], .step[open]) > .scroll, .worked")) {
    const isWide = () => box.scrollWidth > box.clientWidth;
    box.style.removeProperty("font-size");
    for (const name of ["data-tight", "data-stacked", "data-wrapped", "data-upright", "data-bare"]) box.removeAttribute(name);
    box.toggleAttribute("data-tight", isWide());
    const hasLongNames = [...box.querySelectorAll(".costs thead th:not(.faint)")].some((name) => name.textContent.length > 5);
    box.toggleAttribute("data-upright", hasLongNames && isWide());
    const isStatement = box.querySelector(".system .value");
    const smallest = isStatement || box.querySelector(".table, .costs") ? SMALLEST_STATEMENT_PX : SMALLEST_TYPE_PX;
    let size = parseFloat(getComputedStyle(box).fontSize);
    // Where small type would not do, the row operations move from beside their rows to above them.
    box.toggleAttribute("data-stacked", box.matches(".worked") && box.scrollWidth * Math.min(1, smallest / size) > box.clientWidth);
    // Rules and buttons do not shrink with the type, so one estimate may fall short.
    while (isWide() && size > smallest) {
      size = Math.max(smallest, (size * box.clientWidth) / box.scrollWidth - 0.25);
      box.style.fontSize = `${size}px`;
    }
    if (box.matches(".worked") && isWide()) box.toggleAttribute("data-stacked", true);
    // No pivot changes the z column, so it gives its room to those that do change.
    box.toggleAttribute("data-bare", isWide());
    // An equation with terms out of sight would read as another, so its line wraps instead.
    if (box.toggleAttribute("data-wrapped", Boolean(isStatement) && isWide())) box.style.removeProperty("font-size");
  }
}

/** A wide grid scrolls sideways, so the keyboard must be able to reach it. */
function markScrollers() {
  fitBoards();
  const measured = [...document.querySelectorAll(".scroll, .formula, #preview, #feedback, figure > div:has(.large)")].map((box) => {
    const isWide = box.scrollWidth > box.clientWidth;
    const ratios = (isWide && box.querySelector(".value + :not(.operation)")?.offsetWidth) || 0;
    const margin = ratios < box.clientWidth / 3 ? ratios : 0;
    return [box, isWide, margin, isWide || ((box.id || box.matches("figure > div")) && box.scrollHeight > box.clientHeight)];
  });
  for (const [box, isWide, margin, scrolls] of measured) {
    box.toggleAttribute("data-wide", isWide);
    box.toggleAttribute("data-margin", margin > 0);
    if (isWide) box.style.setProperty("--margin", `${margin}px`);
    if (scrolls) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

// A poll leaves the message up until it gets through, or the message would blink at each try.
const isPoll = (event) => event.detail.ctx.sourceElement?.matches("[hx-trigger^='every']");
document.addEventListener("htmx:before:request", (event) => isPoll(event) || trouble.replaceChildren());
document.addEventListener("htmx:before:response", (event) => {
  if (isPoll(event) && event.detail.ctx.response.status < 400) trouble.replaceChildren();
});
document.addEventListener("htmx:after:swap", markScrollers);
document.addEventListener("toggle", markScrollers, true);
document.addEventListener("pivo:frame", markScrollers);
addEventListener("resize", markScrollers);
document.fonts.ready.then(markScrollers);

/** A wide board opens on the number that the tutor points at, or else on the pivot's column. */
function centreBoards() {
  for (const frame of document.querySelectorAll(":is(#work, .told) .scroll[data-wide]")) {
    const wanted = [".slot:focus, thead :focus", "[data-frame=pivot] .was-pivot", ".pivot", "thead .band", ".flag:not(.value, .stub)"];
    const cell = wanted.map((selector) => frame.querySelector(selector)).find(Boolean);
    if (!cell) continue;
    const [inner, outer] = [cell.getBoundingClientRect(), frame.getBoundingClientRect()];
    const left = frame.querySelector(".stub")?.getBoundingClientRect().right ?? outer.left;
    const right = frame.querySelector(".value")?.getBoundingClientRect().left ?? outer.right;
    frame.scrollLeft += (inner.left + inner.right - left - right) / 2;
  }
}

document.addEventListener("htmx:after:swap", centreBoards);
document.addEventListener("pivo:frame", centreBoards);
document.fonts.ready.then(centreBoards);

function sayOffline() {
  const message = document.createElement("p");
  message.textContent = trouble.dataset.offline;
  trouble.replaceChildren(message);
}

// For the requests that a script makes without htmx.
document.addEventListener("pivo:offline", sayOffline);
document.addEventListener("htmx:error", (event) => event.detail.error?.name === "AbortError" || sayOffline());

// A proxy's own error page must not take the place of the work. Pivô's errors have these statuses, or tell htmx what to do.
document.addEventListener("htmx:before:response", (event) => {
  const { response, hx } = event.detail.ctx;
  if (response.status < 400 || [409, 422].includes(response.status) || hx.retarget || hx.redirect) return;
  event.preventDefault();
  sayOffline();
});

const PROBE_MS = 15_000;
const TYPED = "textarea, input:not([type=hidden], [type=radio], [type=checkbox])";
let probing = false;
let cleared = null;

async function isReachable() {
  const asked = { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout?.(PROBE_MS) };
  return fetch(document.querySelector("link[rel=icon]").href, asked).then((response) => response.ok, () => false);
}

// With no connection, the browser would leave what was typed for an error page of its own.
document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (event.defaultPrevented || form === cleared || form.getAttribute("method") !== "post" || !form.querySelector(TYPED)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (probing) return;
  probing = true;
  trouble.replaceChildren();
  const reached = await isReachable();
  probing = false;
  if (!reached) return sayOffline();
  cleared = form;
  form.requestSubmit(submitter?.form === form ? submitter : null);
  cleared = null;
});

document.addEventListener("change", (event) => event.target.closest("[data-submit-on-change]")?.requestSubmit());

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // The clipboard API needs HTTPS, which a classroom's own server may lack.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else document.execCommand("copy");
  button.textContent = document.getElementById("announce").textContent = button.dataset.done;
});
