// The report of a study.
"use strict";

const titles = {
  query_s: "Time of a query (s)",
  query_speedup: "Speedup over one rank",
  query_efficiency: "Efficiency",
  setup_s: "Set-up of a query (s)",
  time_s: "Time of the search (s)",
  speedup: "Speedup of the search alone",
  efficiency: "Efficiency of the search alone",
  over_processing: "Over-processing",
  busiest_compute_s: "Compute time of the busiest rank (s)",
  beyond_compute_s: "The rest of the time (s)",
};
const isShare = (measure) => /efficiency|over_processing|_share/.test(measure);
const inWords = (measure, value) => (isShare(measure) ? `${number(100 * value)} %` : number(value));
const distinct = (values) => [...new Set(values)];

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

function drawPanel(measure, title, points) {
  const seriesOf = (point) => point.at[report.series] ?? "mean";
  const xOf = (point) => point.at[report.x] ?? "";
  const values = points.map((one) => {
    const { mean, min, max } = withRepeats(one, measure);
    return { x: xOf(one), y: mean, min, max, series: seriesOf(one), tip: `${inWords(measure, mean)} (${range(measure, min, max)})` };
  });
  const published = report.published
    .filter((claim) => claim.measure === measure && claim.low !== null && report.x in claim.where)
    .flatMap((claim) => points.filter((one) => matches(one, claim.where)).map((one) => ({ ...claim, x: xOf(one), series: seriesOf(one) })))
    .map(({ x, low, high, claim, series }) => ({ x, y: (low + high) / 2, min: low, max: high, tip: claim, series }));
  const all = [...values, ...published].flatMap((value) => [value.min, value.max]);
  const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const isLog = !isShare(measure) && least > 0 && most > 50 * least;
  const series = distinct(values.map((value) => value.series));
  const stroke = scaled("colour", "series");
  const spread = { x: point.x, y: scaled("y", "min"), y2: scaled("y", "max") };
  const beside = { ...point.x, offset: 9 };
  addChart({
    width: 340,
    height: 230,
    ...(title && { title }),
    data: [{ name: "points", values }, { name: "published", values: published }],
    scales: [
      { name: "x", type: "point", domain: distinct(values.map((value) => value.x)), range: "width", padding: 0.4 },
      { name: "y", type: isLog ? "log" : "linear", domain: [least, most], range: "height", nice: true, ...(!isLog && { zero: true }) },
      colours(series, palette),
      { name: "shape", type: "ordinal", domain: series, range: ["circle", "square", "triangle-up", "cross", "triangle-down"] },
    ],
    axes: [
      axis("x", report.x, { labelLimit: 110, ...(values.some((value) => value.x.length > 7) && { labelAngle: -30, labelAlign: "right" }) }),
      axis("y", titles[measure] ?? measure.replaceAll("_", " "), { grid: true, tickCount: 6, format: isShare(measure) ? "~%" : most >= 1e4 ? "~s" : "~g" }),
    ],
    legends: report.series ? [{ fill: "colour", shape: "shape", title: report.series }] : [],
    marks: [
      {
        type: "group",
        from: { facet: { name: "line", data: "points", groupby: "series" } },
        marks: [marks("line", "line", { ...point, stroke, strokeWidth: 1.8 })],
      },
      marks("rule", "points", { ...spread, stroke, opacity: 0.6 }),
      marks("symbol", "points", { ...point, fill: stroke, shape: scaled("shape", "series"), size: 55, tooltip }),
      marks("rule", "published", { ...spread, x: beside, stroke, strokeWidth: 2 }),
      marks("symbol", "published", { ...point, x: beside, shape: "diamond", size: 80, fill: "white", stroke, tooltip }),
    ],
  });
}

function drawMeasure(measure) {
  const points = report.points.filter((one) => measure in one.measures);
  if (points.length === 0) return;
  const others = report.swept.filter((key) => key !== report.x && key !== report.series);
  if (others.length > 0) addSection(titles[measure] ?? measure.replaceAll("_", " "));
  const panelOf = (one) => others.filter((key) => key in one.at).map((key) => `${key} ${one.at[key]}`).join(", ");
  for (const panel of distinct(points.map(panelOf))) drawPanel(measure, panel, points.filter((one) => panelOf(one) === panel));
}

const placeOf = (one) => report.swept.map((key) => one.at[key] ?? "");

add("h1", report.title);
if (report.verdict) add("p", report.verdict.text).className = "advice";
if (report.about) add("p", report.about);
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
addSection("All points", "The means. results.csv has every run.");
const meanOf = (one, measure) => (measure in one.measures ? inWords(measure, one.measures[measure].mean) : "");
addTable([...report.swept, ...report.charts], report.points.map((one) => [...placeOf(one), ...report.charts.map((measure) => meanOf(one, measure))]));
finish();
