// Shows a report's text and charts on its page. Text goes in as text, never as markup.

const report = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
const room = main.clientWidth;
const drawings = [];

function add(tag, text = "", parent = main) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addSaveButton(caption, file, type, contents) {
  const button = add("button", `Save ${file.split(".").pop().toUpperCase()}`, caption);
  button.onclick = async () => {
    const href = URL.createObjectURL(new Blob([await contents()], { type }));
    Object.assign(document.createElement("a"), { href, download: file }).click();
  };
}

function show(name, view, csv) {
  const figure = add("figure");
  drawings.push(view.renderer("canvas").initialize(add("div", "", figure)).runAsync());
  const caption = add("figcaption", "", figure);
  addSaveButton(caption, `${name}.svg`, "image/svg+xml", () => view.toSVG());
  addSaveButton(caption, `${name}.csv`, "text/csv", csv);
}

/// Drives the signals `now` and `only` of the chart that was shown last.
function addPlayer(view, end, unit) {
  const controls = add("div");
  const button = add("button", "Play", controls);
  const time = add("label", "Time ", controls);
  const slider = Object.assign(add("input", "", time), { type: "range", min: 0, max: 200, value: (200 * view.signal("now")) / end });
  const reading = add("span", "", time);
  const only = Object.assign(add("input", "", add("label", "Only rank ", controls)), { type: "number", min: 0 });
  const update = () => {
    const now = (end * slider.value) / slider.max;
    reading.textContent = ` ${unit.text(now)}`;
    return view.signal("now", now).signal("only", only.value === "" ? -1 : Number(only.value)).runAsync();
  };
  const step = async () => {
    if (button.textContent === "Play") return;
    slider.stepUp();
    if (slider.value === slider.max) button.textContent = "Play";
    await update();
    setTimeout(step, 30);
  };
  button.onclick = () => {
    button.textContent = button.textContent === "Play" ? "Pause" : "Play";
    if (slider.value === slider.max) slider.value = 0;
    step();
  };
  slider.oninput = only.oninput = update;
  drawings.push(drawings.pop().then(update));
}

/// Marks the page as drawn, for whoever waits on it.
async function finish() {
  document.title = report.title;
  await Promise.all(drawings);
  document.body.dataset.charts = drawings.length;
  const widths = [...main.querySelectorAll("canvas")].map((canvas) => canvas.width / devicePixelRatio);
  document.body.dataset.fits = Math.max(main.scrollWidth, ...widths) <= room;
}
