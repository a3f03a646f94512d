// The report of a study.

const titles = {
  query_s: "Time of a query",
  query_speedup: "Speedup over one rank",
  query_efficiency: "Efficiency",
  setup_s: "Set-up of a query",
  time_s: "Time of the search",
  speedup: "Speedup of the search alone",
  efficiency: "Efficiency of the search alone",
  over_processing: "Over-processing",
  busiest_compute_s: "Compute time of the busiest rank",
  beyond_compute_s: "The rest of the time",
};
const isShare = (measure) => /efficiency|over_processing|_share/.test(measure);
const inWords = (measure, value) => (isShare(measure) ? `${number(100 * value)} %` : number(value));

function range(measure, low, high) {
  const ends = distinct([low, high].map((value) => inWords(measure, value)));
  return ends.join(" to ");
}

const matches = (point, where) => Object.entries(where).every(([key, value]) => point.at[key] === value);

// The range of the repeats carries over to all that is in proportion to the time, or to its inverse.
function withRepeats(one, measure) {
  const { mean, min, max } = one.measures[measure];
  const power = /^(query_s|time_s)$/.test(measure) ? 1 : /speedup|^(query_|overall_)?efficiency/.test(measure) ? -1 : 0;
  const ends = [one.spread?.low_s, one.spread?.high_s].map((end) => (end > 0 ? mean * (end / one.measures.query_s.mean) ** power : mean));
  return { mean, min: Math.min(min, ...ends), max: Math.max(max, ...ends) };
}

const rankCountOf = (ranks) => String(ranks).split("x").reduce((product, side) => product * side, 1);
const titleOf = (measure) => titles[measure] ?? measure.replace(/_s$/, "").replaceAll("_", " ");

/// Rank counts lie on a logarithmic axis, unless two of them are only shapes of the same count.
function xAxisOf(labels) {
  const counts = labels.map(rankCountOf);
  const isRanks = report.x === "ranks" && counts.length > 1 && counts.every((count) => count > 0) && distinct(counts).length === counts.length;
  const slanted = labels.some((label) => label.length > 7) && { labelAngle: -30, labelAlign: "right", labelOverlap: false };
  return isRanks
    ? { at: rankCountOf, counts, scale: { type: "log", domain: [Math.min(...counts), Math.max(...counts)], padding: 16 }, axis: axis("x", "Ranks", { values: counts, format: plain }) }
    : { at: String, counts: [], scale: { type: "point", domain: labels, padding: 0.4 }, axis: axis("x", report.x, { labelLimit: 110, ...slanted }) };
}

/// What perfect scaling would give.
function idealOf(measure, counts) {
  if (!/speedup|efficiency/.test(measure)) return [];
  return [...counts].sort((a, b) => a - b).map((x) => ({ x, y: /speedup/.test(measure) ? x : 100 }));
}

function drawPanel(measure, title, points) {
  const seriesOf = (point) => point.at[report.series] ?? "mean";
  const x = xAxisOf(distinct(points.map((one) => one.at[report.x] ?? "")));
  const longest = Math.max(...points.map((one) => one.measures[measure].max));
  const unit = isShare(measure) ? { name: "%", of: (share) => 100 * share } : measure.endsWith("_s") ? timeUnit(longest) : { of: (value) => value };
  const mark = (one, mean, min, max, tip) => ({ x: x.at(one.at[report.x] ?? ""), y: unit.of(mean), low: unit.of(min), high: unit.of(max), series: seriesOf(one), tip });
  const values = points.map((one) => {
    const { mean, min, max } = withRepeats(one, measure);
    const tip = [`${inWords(measure, mean)} (${range(measure, min, max)})`, one.method].filter(Boolean).join(": ");
    return { ...mark(one, mean, min, max, tip), method: one.method };
  });
  if (x.counts.length > 0) values.sort((a, b) => a.x - b.x);
  const methods = distinct(values.map(({ method }) => method).filter(Boolean));
  const changes = values.filter((one, i) => {
    const before = values.slice(0, i).filter(({ series }) => series === one.series).pop();
    return x.counts.length > 0 && one.method && before && before.method !== one.method;
  });
  const subtitle = methods.length <= 3 ? methods : [`${methods.length} methods, named in the table`];
  const published = report.published
    .filter((claim) => claim.measure === measure && claim.low !== null && report.x in claim.where)
    .flatMap(({ low, high, claim, where }) => points.filter((one) => matches(one, where)).map((one) => mark(one, (low + high) / 2, low, high, claim)));
  const ideal = idealOf(measure, x.counts);
  const all = [...[...values, ...published].flatMap(({ low, high }) => [low, high]), ...ideal.map(({ y }) => y)];
  const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const isLog = !isShare(measure) && least > 0 && (most > 50 * least || (ideal.length > 0 && most > least));
  const { domain, ticks } = isLog ? logTicks(least, most) : { domain: [least, most], ticks: { grid: true, tickCount: 6, format: plain } };
  const series = distinct(points.map(seriesOf));
  const stroke = scaled("colour", "series");
  const spread = { x: point.x, y: scaled("y", "low"), y2: scaled("y", "high") };
  const cap = (end) => marks("rule", "points", { x: { ...point.x, offset: -4 }, x2: { ...point.x, offset: 4 }, y: scaled("y", end), stroke });
  const beside = { ...point.x, offset: 9 };
  addChart(`${measure} ${title}`, {
    width: 340,
    height: 230,
    ...((title || methods.length > 0) && { title: { text: title, subtitle, subtitleColor: "#555" } }),
    data: [{ name: "points", values }, { name: "published", values: published }, { name: "ideal", values: ideal }, { name: "_label", values: ideal.slice(-1) }, { name: "_changes", values: changes }],
    scales: [
      { name: "x", range: "width", ...x.scale },
      { name: "y", domain, range: "height", ...(isLog ? { type: "log" } : { type: "linear", nice: true, zero: true }) },
      colours(series, palette.filter((colour) => series.length > 7 || colour !== "#f0e442")),
      { name: "shape", type: "ordinal", domain: series, range: ["circle", "square", "triangle-up", "cross", "triangle-down"] },
    ],
    axes: [x.axis, axis("y", titleOf(measure) + (unit.name ? ` (${unit.name})` : ""), ticks)],
    legends: report.series ? [{ fill: "colour", shape: "shape", title: report.series }] : [],
    marks: [
      marks("line", "ideal", { ...point, stroke: "#777", strokeWidth: 1, strokeDash: { value: [5, 4] } }),
      marks("text", "_label", { ...point, text: "ideal", align: "right", dx: -8, dy: -4, fill: "#555" }),
      lines("points", "series", { ...point, stroke, strokeWidth: 1.8 }),
      marks("rule", "points", { ...spread, stroke }),
      cap("low"),
      cap("high"),
      marks("symbol", "points", { ...point, fill: stroke, shape: scaled("shape", "series"), size: 45, tooltip }),
      marks("text", "_changes", { ...point, text: { field: "method" }, align: "center", dy: -10, fill: stroke }),
      marks("rule", "published", { ...spread, x: beside, stroke, strokeWidth: 2 }),
      marks("symbol", "published", { ...point, x: beside, shape: "diamond", size: 80, fill: "white", stroke, tooltip }),
    ],
  });
}

function drawMeasure(measure) {
  const points = report.points.filter((one) => measure in one.measures);
  if (points.length === 0) return;
  const others = report.swept.filter((key) => key !== report.x && key !== report.series);
  if (others.length > 0) addSection(titleOf(measure));
  const panelOf = (one) => others.filter((key) => key in one.at).map((key) => `${key} ${one.at[key]}`).join(", ");
  for (const panel of distinct(points.map(panelOf))) drawPanel(measure, panel, points.filter((one) => panelOf(one) === panel));
}

const placeOf = (one) => report.swept.map((key) => one.at[key] ?? "");

add("h1", report.title);
if (report.verdict) add("p", report.verdict.text).className = "advice";
if (report.about) add("p", report.about);
for (const note of report.notes) add("p", `Note: ${note}`);
add(
  "p",
  (report.queries > 1 ? `Each point is the mean of ${report.queries} queries, and its bar spans them all.` : "Each point is one run, and its bar spans the slightly disturbed repeats.") +
    (report.published.length > 0 ? " Hollow diamonds are the published values." : ""),
);
if (report.published.length > 0) {
  addSection("Against the paper");
  const rows = report.published.map(({ claim, measure, low, high, ours }) => [
    claim,
    measure.replaceAll("_", " "),
    low === null ? "no figure" : range(measure, low, high),
    ours === null ? "not run" : range(measure, ours.low, ours.high),
  ]);
  addTable(["Claim", "Measure", "Published", "Here"], rows);
}
report.charts.forEach(drawMeasure);

const split = report.points.filter((one) => one.leaves?.length > 20).slice(0, 6);
if (split.length > 0) addSection("Slack against work", "At most 500 leaves of each split.");
for (const one of split) addLeafChart(one.leaves, placeOf(one).join(", "));

const failed = report.points.filter((one) => one.failures.length > 0);
if (failed.length > 0) {
  addSection("Failed runs");
  addTable([...report.swept, "Runs", "First cause"], failed.map((one) => [...placeOf(one), one.failures.length, one.failures[0]]));
}
addSection("All points", `${report.queries > 1 ? "The means over the queries" : "The undisturbed runs"}. results.csv has every run.`);
const meanOf = (one, measure) => (measure in one.measures ? inWords(measure, one.measures[measure].mean) : "");
const method = report.points.some((one) => one.method) ? ["method"] : [];
const rowOf = (one) => [...placeOf(one), ...report.charts.map((measure) => meanOf(one, measure)), ...method.map((key) => one[key])];
addTable([...report.swept, ...report.charts, ...method], report.points.map(rowOf));
finish();
