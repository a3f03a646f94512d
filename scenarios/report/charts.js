// What every report is made of. Text goes in as text and as data, never as markup or an expression.

Object.assign(vega.dataflow.transforms, vega.transforms, vega["view-transforms"], vega.encode);

// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#444444"];
const [blue, orange, green, pink, , red] = palette;
const grey = "#d9d9d9";
const isNarrow = room < 700;
const plain = ",.12~f";
const chartNames = [];

const distinct = (values) => [...new Set(values)];

/// The width of a plot that leaves room for its axis and its legend.
const fitted = (width) => Math.min(width, room - (isNarrow ? 100 : 260));

function addSection(title, note) {
  add("h2", title);
  if (note) add("p", note);
}

function addTable(head, rows) {
  const table = add("table", "", add("figure"));
  for (const cells of [head, ...rows]) {
    const row = add("tr", "", table);
    for (const cell of cells) add(cells === head ? "th" : "td", cell, row);
  }
}

/// A row for each mark of data. A column that is drawn along an axis takes that axis's title.
function asCsv({ data, axes }) {
  const sets = data.filter((set) => !set.name.startsWith("_"));
  const rows = sets.flatMap(({ name, values }) => values.map((row) => (sets.length > 1 ? { layer: name, ...row } : row)));
  const keys = distinct(rows.flatMap(Object.keys)).filter((key) => key !== "tip");
  const titleOf = (key) => axes.find(({ scale }) => scale === key.replace(/2$/, ""))?.title;
  const head = keys.map((key) => (titleOf(key) ? titleOf(key) + (key.endsWith("2") ? ", end" : "") : key));
  const quoted = (text) => (/[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const cell = (value) => (typeof value === "string" ? quoted(value.replace(/^[=+\-@\t\r]/, "'$&")) : (value ?? ""));
  return [head, ...rows.map((row) => keys.map((key) => row[key]))].map((cells) => `${cells.map(cell).join(",")}\n`).join("");
}

/// `about` gives the name of its files.
function addChart(about, spec) {
  const config = {
    background: "white",
    axis: { labelFontSize: 11, titleFontSize: 12, gridColor: "#eee", labelOverlap: true },
    legend: { labelFontSize: 11, labelLimit: isNarrow ? 240 : 320, orient: isNarrow ? "bottom" : "right", layout: { direction: "vertical" } },
    title: { fontSize: 13, anchor: "start", limit: Math.min(620, room - 20) },
  };
  if (isNarrow) spec.legends?.forEach((legend) => (legend.columns = legend.gradientLength ? undefined : 2));
  const stem = about.toLowerCase().replace(/[^a-z0-9_.]+/g, "-").replace(/^[-.]+|-+$/g, "").slice(0, 100);
  const earlier = chartNames.filter((name) => name === stem).length;
  chartNames.push(stem);
  const view = new vega.view.View(vega.parser.parse({ padding: 5, ...spec, width: fitted(spec.width) }, config), { renderer: "none", logLevel: vega.util.Warn });
  show(earlier > 0 ? `${stem}~${earlier + 1}` : stem, view, () => asCsv(spec));
  return view;
}

const number = (value, digits = 3) => (Number.isInteger(value) ? value : Number(value.toPrecision(digits))).toLocaleString("en", { maximumFractionDigits: 12 });

/// For a logarithmic axis: its ends, and the round numbers to mark.
function logTicks(least, most) {
  const factors = most > 300 * least ? [1] : [1, 2, 5];
  const first = Math.floor(Math.log10(least));
  const decades = Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, i) => first + i);
  const all = decades.flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)));
  const values = all.filter((value, i) => (all[i + 1] ?? Infinity) > least && (all[i - 1] ?? 0) < most);
  return { domain: [values[0], values.at(-1)], ticks: { values, format: plain, grid: true } };
}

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
  return { type, ...(data && { from: { data } }), encode: { update: Object.fromEntries(entries) } };
}

/// One line for each value of a field.
const lines = (data, groupby, channels) => ({ type: "group", from: { facet: { name: "line", data, groupby } }, marks: [marks("line", "line", channels)] });

const heatScale = (data, field) => ({ name: "heat", type: "sqrt", domain: { data, field }, range: { scheme: "viridis" }, reverse: true });

const point = { x: scaled("x", "x"), y: scaled("y", "y") };
const span = { ...point, x2: scaled("x", "x2"), y2: scaled("y", "y2") };

function addLeafChart(leaves, title) {
  const values = leaves.filter((leaf) => leaf.paths > 0).map((leaf) => ({ x: leaf.normalised_slack, y: leaf.paths }));
  if (values.length === 0) return;
  const { domain, ticks } = logTicks(1, Math.max(2, ...values.map(({ y }) => y)));
  addChart(`leaves ${title ?? ""}`, {
    width: 420,
    height: 240,
    ...(title && { title }),
    data: [{ name: "leaves", values }],
    scales: [linear("x", [0, 1], "width"), { name: "y", type: "log", domain, range: "height" }],
    axes: [axis("x", "Normalised slack of a leaf"), axis("y", "Paths under it", ticks)],
    marks: [marks("symbol", "leaves", { ...point, size: 20, fill: blue, opacity: 0.5 })],
  });
}
