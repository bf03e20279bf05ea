// Zooms the page's picture, moves it or turns it, and gives each name a free place.
// It reads only numbers from the page, and never makes markup from text.
const MOST_ZOOM = 64;
const RADIANS_PER_PIXEL = 0.01;
const START = { zoom: 1, shift: [0, 0], turn: Math.PI / 6, tilt: 0.436 };

const svg = document.querySelector("svg");
const all = (selector) => [...svg.querySelectorAll(selector)];
const numbers = (text) => text.trim().split(/[ ,]/).map(Number);
const groups = (list, size) => list.flatMap((_, i) => (i % size ? [] : [list.slice(i, i + size)]));
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
const show = (element, shown) => element.setAttribute("display", shown ? "inline" : "none");

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function add(parent, tag, attributes) {
  return parent.appendChild(set(document.createElementNS(parent.namespaceURI, tag), attributes));
}

/** An element with its points: pixels of the whole picture, or places in a solid's unit cube. */
function shape(element) {
  const { at, normal } = element.dataset;
  const pair = (x, y) => `${element.getAttribute(x)} ${element.getAttribute(y)}`;
  const pixels = element.getAttribute("points") ?? (element.cx ? pair("cx", "cy") : pair("x", "y"));
  if (element.tagName === "text") show(element, true);
  return {
    element,
    points: at ? groups(numbers(at), 3) : groups(numbers(pixels), 2),
    normal: normal && numbers(normal),
    radius: element.r?.baseVal.value,
    half: element.tagName === "text" && [element.getBBox().width / 2 + 2, element.getBBox().height / 2 + 0.5],
  };
}

const [left, top, right, bottom] = numbers(svg.dataset.window);
const middle = [(left + right) / 2, (top + bottom) / 2];
const solid = svg.querySelector("[data-at]") !== null;
const outlines = all(".shapes polygon, .shapes polyline").map(shape);
const dots = all("circle").map(shape);
const vertices = dots.filter(({ element }) => element.matches(".vertex"));
const names = all(".moving").map(shape);
const axisTexts = all("[data-axis]").map(shape);
const leaders = add(svg, "path", { class: "leaders" });
let view = { ...START };

/** The directions to the right, upward and toward the eye. */
function camera() {
  const [c, s, flat, steep] = [Math.cos(view.turn), Math.sin(view.turn), Math.cos(view.tilt), Math.sin(view.tilt)];
  return { across: [c, s, 0], up: [-s * steep, c * steep, flat], eye: [s * flat, -c * flat, steep] };
}

function pixel(point) {
  let offset = [point[0] - middle[0], point[1] - middle[1]];
  if (solid) {
    // The cube's diagonal fits the window however it is turned.
    const centred = point.map((entry) => ((entry - 0.5) * (bottom - top)) / 1.85);
    const { across, up } = camera();
    offset = [dot(centred, across), -dot(centred, up)];
  }
  return offset.map((entry, axis) => middle[axis] + view.zoom * entry + view.shift[axis]);
}

/** Hides the far faces, lights the near ones, and shrinks the vertices that lie behind. */
function shade() {
  const { across, up, eye } = camera();
  const light = eye.map((entry, i) => 0.87 * entry + 0.46 * up[i] - 0.18 * across[i]);
  const seen = new Set();
  for (const { element, points, normal } of outlines.filter((outline) => outline.normal)) {
    const facing = dot(normal, eye);
    const shown = facing > 0 || element.matches(".open");
    show(element, shown);
    if (!shown || !element.matches(".face")) continue;
    element.style.fill = `hsl(352 62% ${64 + 24 * Math.sign(facing) * dot(normal, light)}% / 80%)`;
    element.style.fillOpacity = 1;
    if (facing > 0 && element.matches(".open")) vertices[0].element.before(element);
    for (const point of points) seen.add(`${point}`);
  }
  const closed = svg.querySelector(".face:not(.open)");
  for (const { element, points, radius } of vertices) {
    set(element, { r: !closed || seen.has(`${points[0]}`) ? radius : 0.4 * radius });
  }
}

/** Puts each axis's texts outside an edge of the box that lies on its outline, to the left or below. */
function placeAxisTexts() {
  const taken = [];
  for (const { element, points, half } of axisTexts.toSorted(
    (a, b) => b.element.matches(".name") - a.element.matches(".name"),
  )) {
    const axis = Number(element.dataset.axis);
    const edges = [0, 1, 2, 3].map((bits) => [bits & 1, bits >> 1]);
    const on = (edge, share) => pixel(edge.toSpliced(axis, 0, share));
    const along = on(edges[0], 1).map((entry, i) => entry - on(edges[0], 0)[i]);
    const length = Math.max(1, Math.hypot(...along));
    const side = (axis === 2 ? along[1] : along[0]) < 0 === (axis !== 2) ? -1 : 1;
    const out = [(-side * along[1]) / length, (side * along[0]) / length];
    const [at] = edges.map((edge) => on(edge, points[0][axis])).sort((a, b) => dot(b, out) - dot(a, out));
    const reach = 6 + dot(out.map(Math.abs), half);
    const box = [at[0] + reach * out[0], at[1] + reach * out[1], ...half];
    const shown = length > 30 && !taken.some((other) => overlap(box, other));
    show(set(element, { x: box[0], y: box[1] + 4 }), shown);
    if (shown) taken.push(box);
  }
}

/** A box is its middle, and half its width and height. */
const overlap = (a, b) => Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];
const inWindow = ([x, y, w = 0, h = 0]) => x - w >= left && x + w <= right && y - h >= top && y + h <= bottom;

/** The nearest free box for a name, with the line that leads to it. Crossing something counts as distance. */
function freePlace(at, half, taken, lines, furthest) {
  let best = { cost: Infinity };
  for (let distance = 7; distance <= Math.min(furthest, best.cost); distance += 13) {
    for (let step = 0; step < 24; step++) {
      const way = [Math.sin((step * Math.PI) / 12), -Math.cos((step * Math.PI) / 12)];
      const along = (length) => way.map((entry, i) => at[i] + length * entry);
      const box = [...along(distance).map((entry, i) => entry + half[i] * clamp(2 * way[i], -1, 1)), ...half];
      if (!inWindow(box) || taken.some((other) => overlap(box, other))) continue;
      const line = Array.from({ length: (distance - 7) / 4 }, (_, i) => [...along(8 + 4 * i), 1, 1]);
      const crossed = line.filter((spot) => taken.some((other) => overlap(spot, other))).length;
      const cost = distance + 15 * (crossed + lines.filter((spot) => overlap(spot, box)).length);
      if (cost < best.cost) best = { cost, box, line, end: along(distance) };
    }
  }
  return best;
}

/** Returns how many names of the points in the window found no room. */
function placeNames() {
  const taken = vertices.map(({ points }) => [...pixel(points[0]), 4, 4]).filter(([x, y]) => inWindow([x, y]));
  const furthest = taken.length > 100 ? 20 : 200;
  const lines = [];
  let path = "";
  let hidden = 0;
  for (const { element, points, half } of names) {
    const at = pixel(points[0]);
    const { box, line, end } = inWindow(at) ? freePlace(at, half, taken, lines, furthest) : {};
    show(element, box);
    hidden += !box && inWindow(at);
    if (!box) continue;
    set(element, { x: box[0], y: box[1], dy: 4.5 });
    taken.push(box);
    lines.push(...line);
    path += line.length ? `M${at}L${end}` : "";
  }
  set(leaders, { d: path });
  return hidden;
}

/** The round values in the window, with their pixels. Halves keep the widest range finite. */
function ticks(axis, scale) {
  const [from, to, low, high] = numbers(scale);
  const [start, end] = [from, to].map((entry) => pixel([entry, entry])[axis]);
  if (from === to) return [[low, start]];
  const perPixel = (high / 2 - low / 2) / (end - start);
  const ends = axis ? [bottom, top] : [left, right];
  const [least, most] = ends.map((entry) =>
    clamp(2 * (low / 2 + (entry - start) * perPixel), -Number.MAX_VALUE, Number.MAX_VALUE),
  );
  const rough = most / 3 - least / 3;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([5, 2].find((digit) => digit * power <= rough) ?? 1);
  const values = Array.from({ length: 9 }, (_, i) => Number(((Math.ceil(least / step) + i) * step).toPrecision(15)));
  return [...new Set(values)]
    .filter((value) => value >= least && value <= most)
    .map((value) => [value, start + (value / 2 - low / 2) / perPixel]);
}

const wholeTicks = [...svg.querySelector(".ticks").children];

function drawTicks() {
  const group = svg.querySelector(".ticks");
  group.replaceChildren(...(view.zoom === 1 ? wholeTicks : []));
  for (const [axis, scale] of view.zoom === 1 ? [] : [svg.dataset.across, svg.dataset.up].entries()) {
    for (const [value, at] of ticks(axis, scale)) {
      add(group, "path", { class: "grid", d: axis ? `M${left} ${at}H${right}` : `M${at} ${top}V${bottom}` });
      const place = axis
        ? { x: left - 8, y: at + 4, "text-anchor": "end" }
        : { x: at, y: bottom + 19, "text-anchor": "middle" };
      add(group, "text", { class: "tick", ...place }).textContent = value;
    }
  }
}

const controls = add(document.body, "p", { class: "controls aside" });
const hint = add(controls, "span", {});
svg.before(controls);

function draw() {
  for (const { element, points } of outlines) set(element, { points: points.map(pixel).join(" ") });
  for (const { element, points } of dots) {
    const [cx, cy] = pixel(points[0]);
    set(element, { cx, cy });
  }
  if (solid) {
    shade();
    placeAxisTexts();
  } else if (svg.dataset.across) {
    drawTicks();
  }
  const hidden = names.length && placeNames();
  const crowded = hidden ? `Zoom in to see ${hidden} more ${hidden > 1 ? "names" : "name"}. ` : "";
  hint.textContent = `${crowded}Scroll to zoom, and drag to ${solid ? "turn, or with Shift to move" : "move"}. `;
  svg.classList.toggle("held", solid || view.zoom > 1);
}

function change(changes) {
  view = { ...view, ...changes };
  const room = [right - left, bottom - top].map((size) => ((view.zoom - 1) * size) / 2);
  view.shift = view.shift.map((entry, axis) => clamp(entry, -room[axis], room[axis]));
  draw();
}

function zoomBy(factor, at = middle) {
  const zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
  const kept = at.map((entry, axis) => entry - middle[axis]);
  change({ zoom, shift: kept.map((entry, axis) => entry - ((entry - view.shift[axis]) * zoom) / view.zoom) });
}

function dragBy([x, y], moving) {
  const tilt = clamp(view.tilt + y * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2);
  if (solid && !moving) change({ turn: view.turn - x * RADIANS_PER_PIXEL, tilt });
  else change({ shift: [view.shift[0] + x, view.shift[1] + y] });
}

function pointer(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  return [x, y];
}

const BUTTONS = { "Zoom in": () => zoomBy(2), "Zoom out": () => zoomBy(0.5), Reset: () => change(START) };
const ARROWS = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] };
for (const [text, onclick] of Object.entries(BUTTONS))
  Object.assign(add(controls, "button", {}), { textContent: text, onclick });
let last = null;
svg.onpointerdown = (event) => {
  last = pointer(event);
  svg.setPointerCapture(event.pointerId);
};
svg.onpointermove = (event) => {
  if (!svg.hasPointerCapture(event.pointerId)) return;
  const at = pointer(event);
  dragBy([at[0] - last[0], at[1] - last[1]], event.shiftKey);
  last = at;
};
svg.onwheel = (event) => {
  // Once the whole picture shows, the wheel goes on down the page.
  if (event.deltaY >= 0 && view.zoom === 1) return;
  event.preventDefault();
  zoomBy(2 ** clamp(-event.deltaY / (event.deltaMode ? 8 : 240), -1, 1), pointer(event));
};
svg.onkeydown = (event) => {
  if (!Object.hasOwn(ARROWS, event.key)) return;
  event.preventDefault();
  dragBy(ARROWS[event.key], event.shiftKey);
};

add(add(svg, "clipPath", { id: "window" }), "rect", { x: left, y: top, width: right - left, height: bottom - top });
set(svg.querySelector(".shapes"), { "clip-path": "url(#window)" });
set(svg, { tabindex: 0 });
draw();
