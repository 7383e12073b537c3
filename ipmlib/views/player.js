// Sliders over pictures that were drawn in advance. The data are in the element before this one.
(() => {
  const root = document.currentScript.parentElement;
  const data = JSON.parse(document.currentScript.previousElementSibling.textContent);
  const add = (parent, tag, properties) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  const bar = add(root, "div", { className: "sliders" });

  function slider(label, max, value) {
    const row = add(bar, "label", { textContent: label });
    const input = add(row, "input", { type: "range", min: 0, max, value });
    return { row, input, output: add(row, "output") };
  }

  const main = slider(data.label, data.reels.length - 1, data.start);
  const step = slider("iterate", 0, 0);
  const play = add(step.row, "button", { textContent: "Play", type: "button" });
  const image = add(root, "img", { alt: data.alt });
  const readout = add(root, "div", { className: "readout" });
  main.row.hidden = data.reels.length < 2;
  step.row.hidden = data.reels.every((reel) => reel.length < 2);
  let k = data.k;
  let timer = null;

  const reel = () => data.reels[main.input.value];

  function show() {
    const index = reel().findLastIndex((frame) => frame.k <= k);
    const frame = reel()[index];
    Object.assign(step.input, { max: reel().length - 1, value: index });
    main.output.value = data.values[main.input.value] ?? "";
    step.output.value = frame.k;
    image.src = "data:image/webp;base64," + frame.picture;
    readout.innerHTML = frame.readout; // escaped when the page was made
  }

  function go(index) {
    k = index >= reel().length - 1 ? Infinity : reel()[index].k;
    show();
  }

  function stop() {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  }

  main.input.oninput = show;
  step.input.oninput = () => go(+step.input.value);
  play.onclick = () => {
    if (timer) return stop();
    if (+step.input.value >= reel().length - 1) go(0);
    play.textContent = "Pause";
    timer = setInterval(() => (k === Infinity ? stop() : go(+step.input.value + 1)), 400);
  };
  show();
})();
