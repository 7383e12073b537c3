// The picture and its numbers. Pointer and key events go to Python one at a time: the next is sent
// when the last has been answered, and moves that happen meanwhile collapse into the latest.
function render({ model, el }) {
  const add = (tag, properties) => el.appendChild(Object.assign(document.createElement(tag), properties));
  el.classList.add("ipm");
  el.tabIndex = 0;
  const error = add("p", { className: "error", role: "alert" });
  const image = add("img", { draggable: false });
  const readout = add("div", { className: "readout" });
  const table = add("div", { className: "history" });
  const stop = new AbortController();
  const listen = (target, type, handler) =>
    target.addEventListener(type, handler, { signal: stop.signal, capture: true });

  const queue = [];
  let waiting = null;
  function send(event) {
    const last = queue.at(-1);
    if (last?.type === event.type && event.type === "step") last.by += event.by;
    else if (last?.type === event.type && event.type !== "up") queue[queue.length - 1] = event;
    else queue.push(event);
    if (!waiting) next();
  }
  function next() {
    clearTimeout(waiting);
    waiting = queue.length ? setTimeout(next, 3000) : null; // an answer may be lost with a kernel
    if (waiting) model.send(queue.shift());
  }

  // Once the hand rests, ask for refitted axes and a picture as sharp as this screen can show.
  let held = false;
  let resting = null;
  function restSoon() {
    clearTimeout(resting);
    resting = setTimeout(() => {
      if (held || model.get("playing") || !el.isConnected) return;
      if (!model.get("at_rest")) send({ type: "rest", pixels: image.clientWidth * devicePixelRatio });
    }, 350);
  }
  listen(window, "pointerdown", () => (held = true));
  for (const type of ["pointerup", "pointercancel", "blur"])
    listen(window, type, (event) => {
      if (type === "blur" && event.target !== window) return;
      held = false;
      restSoon();
    });

  // The browser keeps the old picture on show until the new one is ready, so nothing flickers.
  function showPicture() {
    const view = model.get("picture");
    if (!view?.byteLength) return;
    // A data address is quicker than a blob, which travels to another process and back.
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    const text = bytes.toBase64?.() ?? btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join(""));
    image.src = `data:image/${bytes[0] === 0xff ? "jpeg" : "png"};base64,${text}`;
  }
  function markRow() {
    table.querySelector(".current")?.classList.remove("current");
    const row = table.querySelector(`[data-k="${model.get("k")}"]`);
    if (!row) return;
    row.classList.add("current");
    const top = row.offsetTop - table.scrollTop;
    if (top < 2 * row.offsetHeight || top > table.clientHeight - row.offsetHeight)
      table.scrollTop = row.offsetTop - table.clientHeight / 2;
  }
  // Python escapes everything in `readout` and `table`.
  const show = {
    picture: showPicture,
    at_rest: restSoon,
    k: markRow,
    alt: () => (image.alt = model.get("alt")),
    error: () => (error.textContent = model.get("error")),
    readout: () => (readout.innerHTML = model.get("readout")),
    table: () => ((table.innerHTML = model.get("table")), markRow()),
    draggable: () => image.classList.toggle("draggable", model.get("draggable")),
  };
  for (const [name, update] of Object.entries(show)) {
    model.on(`change:${name}`, update);
    update();
  }
  model.on("change:picture", restSoon);
  // After a key press, Python can use a short pause to draw the picture for the next one.
  let pressed = false;
  let pausing = null;
  listen(window, "keydown", (event) => {
    pressed = /^(Arrow|Page)/.test(event.key);
    clearTimeout(pausing);
  });
  model.on("change:picture", () => {
    if (pressed && !model.get("at_rest")) pausing = setTimeout(() => send({ type: "ahead" }), 60);
    pressed = false;
  });
  new IntersectionObserver(restSoon).observe(el); // a notebook attaches cells as they scroll in

  // Play asks for a step only when the last has been drawn. Python ends it at the last iterate.
  let ticking = null;
  model.on("change:playing", () => {
    clearInterval(ticking);
    if (!model.get("playing")) return restSoon();
    const pause = Math.min(500, Math.max(50, 12000 / model.get("last")));
    const tick = () => waiting || send({ type: "step", by: 1 });
    model.get("k") < model.get("last") ? tick() : send({ type: "go", k: 0 });
    ticking = setInterval(tick, pause);
  });

  model.on("msg:custom", (message, buffers) => {
    if (message.type === "done") return next();
    const href = URL.createObjectURL(new Blob(buffers));
    Object.assign(document.createElement("a"), { href, download: message.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });

  function pointer(type, event) {
    const box = image.getBoundingClientRect();
    send({ type, at: [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height] });
  }
  let dragging = null;
  listen(image, "pointerdown", (event) => {
    if (!model.get("draggable") || event.button !== 0 || dragging !== null) return;
    dragging = event.pointerId;
    image.setPointerCapture(dragging);
    pointer("down", event);
  });
  listen(image, "pointermove", (event) => event.pointerId === dragging && pointer("move", event));
  for (const type of ["pointerup", "pointercancel"])
    listen(image, type, (event) => {
      if (event.pointerId !== dragging) return;
      dragging = null;
      send({ type: "up" });
    });
  listen(table, "click", (event) => {
    const row = event.target.closest("[data-k]");
    if (row) send({ type: "go", k: +row.dataset.k });
  });

  // On a slide, the keys step the iterates wherever the focus is; in a notebook, only here.
  const steps = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1, End: 1e9, Home: -1e9 };
  if (model.get("slide")) Object.assign(steps, { ArrowDown: 1, ArrowUp: -1 });
  listen(model.get("slide") ? window : el, "keydown", (event) => {
    const typing = event.target.closest?.("textarea, input, select, .noUi-handle");
    if (!(event.key in steps) || !el.offsetParent || (typing && !event.key.startsWith("Page"))) return;
    event.preventDefault();
    event.stopPropagation();
    send({ type: "step", by: steps[event.key] });
  });

  return () => (stop.abort(), clearInterval(ticking));
}

export default { render };
