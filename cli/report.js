"use strict";

const ZOOM_PIXELS = 21; // across a zoomed view
const ZOOM_SCALE = 16;

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addCanvas(viewer, className, width, height) {
  const figure = add(viewer, "figure");
  return [add(figure, "canvas", { className, width, height }), add(figure, "figcaption")];
}

// The reference left of the slider and the candidate right of it, or each in turn.
function addWipe(viewer, reference, candidate) {
  const width = reference.naturalWidth, height = reference.naturalHeight;
  const [canvas, caption] = addCanvas(viewer, "wipe", width, height);
  const controls = add(caption, "div", { className: "controls" });
  const slider = add(controls, "input", { type: "range", max: width, value: width >> 1 });
  slider.ariaLabel = "reference left of here, candidate right";
  const label = add(controls, "label");
  const blink = add(label, "input", { type: "checkbox" });
  label.append(" blink");
  const shown = add(caption, "div");
  let timer = 0;

  function draw(split, text) {
    const context = canvas.getContext("2d");
    context.clearRect(0, 0, width, height);
    context.drawImage(candidate, 0, 0);
    context.clearRect(0, 0, split, height);
    if (split > 0) context.drawImage(reference, 0, 0, split, height, 0, 0, split, height);
    shown.textContent = text;
  }
  function update() {
    clearInterval(timer);
    let first = false;
    const flip = () => draw((first = !first) ? width : 0, first ? "reference" : "candidate");
    if (blink.checked) timer = setInterval(flip, 500);
    draw(Number(slider.value), "reference | candidate");
  }
  slider.oninput = () => {
    blink.checked = false;
    update();
  };
  blink.onchange = update;
  update();
  return canvas;
}

// Returns a function that centres the view on a pixel, counted from the top left.
function addZoom(viewer, image) {
  const side = ZOOM_PIXELS * ZOOM_SCALE, half = ZOOM_PIXELS >> 1;
  const [canvas, caption] = addCanvas(viewer, "zoom", side, side);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  return (x, y) => {
    context.imageSmoothingEnabled = false;
    context.clearRect(0, 0, side, side);
    context.drawImage(image, x - half, y - half, ZOOM_PIXELS, ZOOM_PIXELS, 0, 0, side, side);
    const levels = Array.from(context.getImageData(side / 2, side / 2, 1, 1).data);
    if (levels[3] === 255) levels.pop();
    for (const [color, grow] of [["#000", 1.5], ["#fff", 0.5]]) {
      const corner = half * ZOOM_SCALE - grow;
      context.strokeStyle = color;
      context.strokeRect(corner, corner, ZOOM_SCALE + 2 * grow, ZOOM_SCALE + 2 * grow);
    }
    const row = image.naturalHeight - 1 - y;
    caption.textContent = `${image.alt} at ${x},${row}: (${levels.join(", ")})`;
  };
}

function addViewer(pictures) {
  const [reference, candidate, map] = pictures.querySelectorAll("img");
  if (!map) return;
  const viewer = add(pictures.parentNode, "div", { className: "viewer" });
  const zooms = [addZoom(viewer, reference), addZoom(viewer, candidate)];
  const wipe = addWipe(viewer, reference, candidate);
  const look = (x, y) => zooms.forEach((zoom) => zoom(x, y));
  const pixel = (share, size) => Math.min(Math.max(Math.floor(share * size), 0), size - 1);
  let pinned = false;
  for (const picture of [reference, candidate, map, wipe]) {
    const follow = (event) => {
      const box = picture.getBoundingClientRect();
      look(pixel((event.clientX - box.left) / box.width, wipe.width),
           pixel((event.clientY - box.top) / box.height, wipe.height));
    };
    picture.title = "Point to zoom; click to hold";
    picture.onmousemove = (event) => pinned || follow(event);
    picture.onclick = (event) => {
      pinned = !pinned;
      follow(event);
    };
  }
  look(Number(pictures.dataset.column), wipe.height - 1 - Number(pictures.dataset.row));
}

addEventListener("load", () => document.querySelectorAll(".pictures").forEach(addViewer));
