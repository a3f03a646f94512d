// What every report is made of. Text goes in as text and as data, never as markup or an expression.
"use strict";

Object.assign(vega.dataflow.transforms, vega.transforms, vega["view-transforms"], vega.encode);

const report = JSON.parse(document.getElementById("data").textContent);

// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#444444"];
const [blue, orange, green, pink, , red] = palette;
const grey = "#d9d9d9";
const drawings = [];

function add(tag, text = "", parent = document.querySelector("main")) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addSection(title, note) {
  add("h2", title);
  if (note) add("p", note);
}

function addTable(head, rows) {
  const table = add("table");
  for (const cells of [head, ...rows]) {
    const row = add("tr", "", table);
    for (const cell of cells) add(cells === head ? "th" : "td", cell, row);
  }
}

function addChart(spec) {
  const config = {
    axis: { labelFontSize: 11, titleFontSize: 12, gridColor: "#eee" },
    legend: { labelFontSize: 11, labelLimit: 320 },
    title: { fontSize: 13, anchor: "start", limit: 620 },
  };
  const view = new vega.view.View(vega.parser.parse({ padding: 5, ...spec }, config), {
    renderer: "canvas",
    container: add("figure"),
    logLevel: vega.util.Warn,
  });
  drawings.push(view.runAsync());
  return view;
}

/// Marks the page as drawn, for whoever waits on it.
function finish() {
  document.title = report.title;
  Promise.all(drawings).then(() => (document.body.dataset.charts = drawings.length));
}

const number = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(3))).toLocaleString("en", { maximumFractionDigits: 12 });

/// The unit in which a span of time reads best.
function timeUnit(seconds) {
  const [name, perSecond] = seconds >= 1 ? ["s", 1] : seconds >= 1e-3 ? ["ms", 1e3] : ["µs", 1e6];
  return { name, of: (value) => value * perSecond, text: (value) => `${number(value * perSecond)} ${name}` };
}

const linear = (name, domain, range) => ({ name, type: "linear", domain, range, zero: false });
const colours = (domain, range) => ({ name: "colour", type: "ordinal", domain, range });
const axis = (scale, title, more = {}) => ({ scale, title, orient: scale === "x" ? "bottom" : "left", ...more });
const scaled = (scale, field) => ({ scale, field });
const tooltip = { field: "tip" };

/// Marks of one type. A channel that is no object is a constant.
function marks(type, data, channels) {
  const entries = Object.entries(channels).map(([name, value]) => [name, typeof value === "object" ? value : { value }]);
  return { type, from: { data }, encode: { update: Object.fromEntries(entries) } };
}

const point = { x: scaled("x", "x"), y: scaled("y", "y") };
const span = { ...point, x2: scaled("x", "x2"), y2: scaled("y", "y2") };

function addLeafChart(leaves, title) {
  const values = leaves.filter((leaf) => leaf.paths > 0).map((leaf) => ({ x: leaf.normalised_slack, y: leaf.paths }));
  if (values.length === 0) return;
  addChart({
    width: 420,
    height: 240,
    ...(title && { title }),
    data: [{ name: "leaves", values }],
    scales: [linear("x", [0, 1], "width"), { name: "y", type: "log", domain: { data: "leaves", field: "y" }, range: "height", nice: true }],
    axes: [axis("x", "Normalised slack of a leaf"), axis("y", "Paths under it", { grid: true, format: "~s" })],
    marks: [marks("symbol", "leaves", { ...point, size: 20, fill: blue, opacity: 0.5 })],
  });
}
