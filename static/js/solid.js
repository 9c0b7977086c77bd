// Turns a polytope by dragging, by the arrow keys or by buttons. The projection is that of app/explain/figures/space.py.

const STEP = Math.PI / 18;
const PER_PIXEL = 0.01;
const TURNS = { left: ["←", STEP, 0], right: ["→", -STEP, 0], up: ["↑", 0, -STEP], down: ["↓", 0, STEP] };
// From the server's view. It is kept here, so that the picture of the next move opens at the same angle.
const turned = { yaw: 0, pitch: 0 };

const spots = (text) => text.split(" ").map((spot) => spot.split(",").map(Number));
const along = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const viewOf = (svg) => svg.dataset.view.split(" ").map(Number);

function draw(svg) {
  const [firstYaw, firstPitch, radius] = viewOf(svg);
  const [yaw, pitch] = [firstYaw + turned.yaw, firstPitch + turned.pitch];
  const { sin, cos } = Math;
  const right = [-sin(yaw), cos(yaw), 0];
  const up = [-sin(pitch) * cos(yaw), -sin(pitch) * sin(yaw), cos(pitch)];
  const eye = [cos(pitch) * cos(yaw), cos(pitch) * sin(yaw), sin(pitch)];
  for (const part of svg.querySelectorAll("[data-at]")) {
    const flat = spots(part.dataset.at).map((spot) => [radius * along(spot, right), -radius * along(spot, up)]);
    if (part.tagName === "g") {
      const [[x, y], back] = flat;
      const angle = back ? (Math.atan2(y - back[1], x - back[0]) * 180) / Math.PI : 0;
      part.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`);
    } else {
      part.setAttribute("points", flat.join(" "));
    }
    if (!part.dataset.normals) continue;
    const isHidden = spots(part.dataset.normals).every((normal) => along(normal, eye) < 0);
    part.setAttribute("stroke-dasharray", isHidden ? "4 4" : "none");
  }
}

function turn(svg, yaw, pitch) {
  const first = viewOf(svg)[1];
  turned.yaw += yaw;
  turned.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, first + turned.pitch + pitch)) - first;
  document.querySelectorAll("svg.solid").forEach(draw);
}

function button(sign, label, action) {
  const made = Object.assign(document.createElement("button"), { type: "button", className: "button", title: label });
  made.textContent = sign;
  made.setAttribute("aria-label", label);
  made.addEventListener("click", action);
  return made;
}

function equip(svg) {
  const figure = svg.closest("figure");
  const bar = Object.assign(document.createElement("div"), { className: "solid-turns" });
  for (const [name, [sign, ...by]] of Object.entries(TURNS)) bar.append(button(sign, svg.dataset[name], () => turn(svg, ...by)));
  bar.append(button("↺", svg.dataset.reset, () => turn(svg, -turned.yaw, -turned.pitch)));
  figure.append(bar);
  svg.parentElement.tabIndex = 0;
  svg.classList.add("turnable");

  figure.addEventListener("keydown", (event) => {
    const by = TURNS[event.key.replace("Arrow", "").toLowerCase()];
    if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    // Elsewhere on the page these keys step through the solution.
    event.stopPropagation();
    turn(svg, by[1], by[2]);
  });
  let last = null;
  svg.addEventListener("pointerdown", (event) => {
    last = event;
    svg.setPointerCapture(event.pointerId);
  });
  svg.addEventListener("pointermove", (event) => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    turn(svg, (last.clientX - event.clientX) * PER_PIXEL, (event.clientY - last.clientY) * PER_PIXEL);
    last = event;
  });
  if (turned.yaw || turned.pitch) draw(svg);
}

const equipAll = () => document.querySelectorAll("svg.solid:not(.turnable)").forEach(equip);
new MutationObserver(equipAll).observe(document.body, { childList: true, subtree: true });
equipAll();
