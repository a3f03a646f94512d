// The report of one run or replay.
"use strict";

const states = ["compute", "communication", "idle"];
const stateColours = colours(states, [blue, orange, grey]);
const wholeNumbers = { tickMinStep: 1, format: "d" };

const grouping = (size) => (size > 1 ? ` Ranks are in groups of ${size}.` : "");
const rankHeight = () => Math.min(480, Math.max(90, 22 * report.rank_count));
const rankScale = () => linear("y", [-0.5, report.rank_count - 0.5], [0, rankHeight()]);

// What lies outside the last events gets a strip at either side, on a scale of its own.
function brokenAxis([start, end], times, width) {
  const strip = 90;
  const [first, last] = [Math.min(start, ...times), Math.max(end, ...times)];
  const margin = (end - start) / 10;
  const stops = [[first, 0], [last, width]];
  if (first < start - margin) stops.splice(1, 0, [start, strip]);
  if (last > end + margin) stops.splice(-1, 0, [end, width - strip]);
  const breaks = stops.slice(1, -1).map(([x]) => x);
  const inner = [0.25, 0.5, 0.75].map((part) => start + part * (end - start));
  return {
    scale: { name: "x", type: "linear", zero: false, domain: stops.map(([x]) => x), range: stops.map(([, at]) => at) },
    breaks: breaks.map((x) => ({ x })),
    ticks: breaks.length > 0 ? { values: [...stops.map(([x]) => x), ...inner], format: ".4~r" } : {},
  };
}

function drawFailure(failure) {
  addSection(
    `The failure: ${failure.kind}`,
    "Time runs to the right, and an arrow is a message. The dashed line is the failure. The green line joins the moments at which the detector last saw each rank. A grey band is a break in the scale.",
  );
  const events = { name: "", of: (seconds) => Math.round(seconds * 1e9), text: (seconds) => `event ${Math.round(seconds * 1e9)}` };
  const unit = failure.counts_events ? events : timeUnit(failure.end_s);
  const roles = ["work", "token or other", "work in flight at the failure"];
  const messages = failure.messages.map(([y, y2, sent, received, role, tip]) => ({
    x: unit.of(sent),
    x2: received === null ? unit.of(failure.end_s) + 1 : unit.of(received),
    y,
    y2,
    role,
    tip: `${tip}; sent at ${unit.text(sent)}, ${received === null ? "and not yet there" : `there at ${unit.text(received)}`}`,
    width: role === roles[2] ? 3 : 1,
  }));
  const cut = failure.cut.map(([y, at]) => ({ x: unit.of(at), y }));
  const times = [...messages.flatMap(({ x, x2 }) => [x, x2]), ...cut.map(({ x }) => x)];
  const { scale, breaks, ticks } = brokenAxis([failure.start_s, failure.end_s].map(unit.of), times, 780);
  const stroke = scaled("colour", "role");
  const upright = { x: point.x, y: 0, y2: rankHeight() };
  addChart({
    width: 780,
    height: rankHeight(),
    data: [
      { name: "messages", values: messages },
      { name: "events", values: failure.marks.map(([y, at, kind]) => ({ x: unit.of(at), y, kind })) },
      { name: "moment", values: [{ x: unit.of(failure.moment_s) }] },
      { name: "cut", values: cut },
      { name: "breaks", values: breaks },
    ],
    scales: [
      scale,
      rankScale(),
      colours(roles, [blue, "#888", red]),
      { name: "shape", type: "ordinal", domain: ["out of work", "terminates"], range: ["circle", "square"] },
    ],
    axes: [axis("x", failure.counts_events ? "Event" : `Simulated time (${unit.name})`, ticks), axis("y", "Rank", { ...wholeNumbers, grid: true })],
    legends: [{ stroke: "colour", symbolType: "stroke" }, { shape: "shape" }],
    marks: [
      marks("rule", "breaks", { ...upright, stroke: "#ddd", strokeWidth: 8 }),
      marks("line", "cut", { ...point, stroke: "#009e73", strokeWidth: 5, opacity: 0.45 }),
      marks("rule", "messages", { ...span, stroke, strokeWidth: { field: "width" }, tooltip }),
      marks("symbol", "messages", { x: span.x2, y: span.y2, shape: "triangle-right", size: 45, fill: stroke, tooltip }),
      marks("symbol", "events", { ...point, shape: scaled("shape", "kind"), size: 60, stroke: "black" }),
      marks("rule", "moment", { ...upright, stroke: "black", strokeDash: { value: [5, 4] } }),
    ],
  });
}

function drawDiagnosis(diagnosis) {
  addSection("Where the time goes", "The time of all ranks together. Useful is what one rank would take.");
  const parts = ["useful", "wasted_work", "communication", "idle", "termination", "setup"];
  const whole = parts.reduce((sum, part) => sum + diagnosis[`${part}_s`], 0) || 1;
  const values = parts.map((part) => ({ y: part.replace("_", " "), x: (100 * diagnosis[`${part}_s`]) / whole }));
  const bar = { x: point.x, x2: { scale: "x", value: 0 }, y: point.y, height: { scale: "y", band: 1 } };
  addChart({
    width: 520,
    height: 120,
    data: [{ name: "parts", values }],
    scales: [
      { name: "x", type: "linear", domain: { data: "parts", field: "x" }, range: "width", nice: true },
      { name: "y", type: "band", domain: { data: "parts", field: "y" }, range: "height", padding: 0.2 },
      colours({ data: "parts", field: "y" }, [blue, pink, orange, "#aaa", green, "#555"]),
    ],
    axes: [axis("x", "Share of the processor time (%)", { grid: true }), axis("y", "")],
    marks: [marks("rect", "parts", { ...bar, fill: scaled("colour", "y") })],
  });
  const unit = timeUnit(report.time_s);
  const rows = diagnosis.remedies.map((one) => [one.options, unit.text(one.query_s), `${number(report.query_s / one.query_s)} ×`]);
  if (rows.length > 0) addTable(["Simulated again with", "Time", "Gain"], rows);
}

function mapFrame(map, side) {
  const longest = Math.max(map.width, map.height) || 1;
  const extent = (length) => Math.max(length, longest / 8);
  return {
    width: (side * extent(map.width)) / longest,
    height: (side * extent(map.height)) / longest,
    scales: [linear("x", [0, extent(map.width)], "width"), linear("y", [0, extent(map.height)], "height")],
    axes: [axis("x", `East of ${map.west.toPrecision(7)} (${map.unit})`), axis("y", `North of ${map.south.toPrecision(7)} (${map.unit})`)],
  };
}

function addPlayer(view, end, unit) {
  const controls = add("div");
  const button = add("button", "Play", controls);
  const time = add("label", "Time ", controls);
  const slider = Object.assign(add("input", "", time), { type: "range", min: 0, max: 200, value: 90 });
  const reading = add("span", "", time);
  const only = Object.assign(add("input", "", add("label", "Only rank ", controls)), { type: "number", min: 0 });
  const show = () => {
    const now = (end * slider.value) / slider.max;
    reading.textContent = ` ${unit.text(now)}`;
    return view.signal("now", now).signal("only", only.value === "" ? -1 : Number(only.value)).runAsync();
  };
  const step = async () => {
    if (button.textContent === "Play") return;
    slider.stepUp();
    if (slider.value === slider.max) button.textContent = "Play";
    await show();
    setTimeout(step, 30);
  };
  button.onclick = () => {
    button.textContent = button.textContent === "Play" ? "Pause" : "Play";
    if (slider.value === slider.max) slider.value = 0;
    step();
  };
  slider.oninput = only.oninput = show;
  drawings.push(drawings.pop().then(show));
}

function drawMap(map) {
  const end = report.timeline?.end_s ?? 0;
  addSection(
    "The map",
    `${map.sites.length.toLocaleString("en")} of the input's places` +
      (map.sites.some((site) => site[1] >= 0) ? ", pale in the colour of the rank that owns each; the eight colours repeat." : ".") +
      (map.visits.length > 0 ? " Solid dots are a sample of the nodes processed so far, and large ones those just processed." : ""),
  );
  // Neighbours in the grid of ranks get different colours.
  const colourOf = (rank) => (rank < 0 ? "#999" : palette[((rank % report.rank_columns) + 3 * Math.floor(rank / report.rank_columns)) % 8]);
  const dot = ([[x, y], rank, at]) => ({ x, y, rank, at, colour: colourOf(rank), tip: rank < 0 ? null : `rank ${rank}` });
  const legs = map.paths.flatMap((path) => path.slice(1).map(([x2, y2], i) => ({ x: path[i][0], y: path[i][1], x2, y2 })));
  const frame = mapFrame(map, 620);
  const fill = { field: "colour" };
  const isShown = "datum.at <= now && (only < 0 || datum.rank == only)";
  const view = addChart({
    ...frame,
    signals: [{ name: "now", value: 0 }, { name: "only", value: -1 }, { name: "lately", value: end / 40 }],
    data: [
      { name: "sites", values: map.sites.map(dot) },
      { name: "visits", values: map.visits.map(dot), transform: [{ type: "filter", expr: isShown }] },
      { name: "legs", values: legs },
      { name: "ends", values: map.ends.map(([[x, y], kind]) => ({ x, y, kind })) },
    ],
    scales: [...frame.scales, { name: "shape", type: "ordinal", domain: ["source", "target"], range: ["circle", "diamond"] }],
    legends: map.ends.length > 0 ? [{ shape: "shape" }] : [],
    marks: [
      marks("symbol", "sites", { ...point, fill, size: Math.min(200, 4e5 / map.sites.length), opacity: 0.2, tooltip }),
      marks("symbol", "visits", { ...point, fill, size: { signal: "now - datum.at < lately ? 45 : 5" }, tooltip }),
      marks("rule", "legs", { ...span, stroke: "black", strokeWidth: map.paths.length > 1 ? 1 : 2, strokeCap: "round" }),
      marks("symbol", "ends", { ...point, shape: scaled("shape", "kind"), size: 140, fill: "white", stroke: "black" }),
    ],
  });
  if (map.visits.length > 0) addPlayer(view, end, timeUnit(end));
}

function heatScale(data, field) {
  return { name: "heat", type: "sqrt", domain: { data, field }, range: { scheme: "viridis" }, reverse: true };
}

function drawWaste(map) {
  addSection("Causality errors", "Nodes that were processed and then had to be lowered, on a grid of 16 by 16.");
  const values = map.waste.map(([x, y, width, height, errors]) => ({ x, y, x2: x + width, y2: y + height, errors, tip: `${errors} errors` }));
  const frame = mapFrame(map, 400);
  addChart({
    ...frame,
    data: [{ name: "places", values }],
    scales: [...frame.scales, heatScale("places", "errors")],
    legends: [{ fill: "heat", title: "Errors" }],
    marks: [marks("rect", "places", { ...span, fill: scaled("heat", "errors"), tooltip })],
  });
}

function drawTimeline(timeline) {
  const { ranks_a_group: group, shares } = timeline;
  const drawn = timeline.messages.length + timeline.tokens.length;
  addSection(
    "Timeline",
    `Each row shows the shares of its time in ${shares[0].length} slices.${grouping(group)} ` +
      `Lines are ${drawn} of the ${timeline.message_count.toLocaleString("en")} messages, and the critical path.`,
  );
  const unit = timeUnit(timeline.end_s);
  const width = unit.of(timeline.end_s) / shares[0].length;
  const cells = shares.flatMap((row, index) => {
    const height = 0.92 * Math.min(group, report.rank_count - index * group);
    return row.flatMap(([compute, communication], bin) => {
      const edges = [0, compute, compute + communication, 1].map((edge) => index * group - 0.5 + height * (1 - Math.min(edge, 1)));
      return states.map((state, i) => ({ x: bin * width, x2: (bin + 1.05) * width, y: edges[i], y2: edges[i + 1], state }));
    });
  });
  const line = (kind) => ([y, y2, sent, received, tip]) => ({ x: unit.of(sent), x2: unit.of(received), y, y2, kind, tip });
  const hops = timeline.critical.map(line("critical path"));
  const stays = hops.map((hop, i) => ({ ...hop, x: hops[i - 1]?.x2 ?? 0, x2: hop.x, y: hops[i - 1]?.y2 ?? hop.y, y2: hop.y }));
  const lines = [...timeline.messages.map(line("message")), ...timeline.tokens.map(line("token")), ...hops, ...stays];
  const isCritical = "datum.kind == 'critical path'";
  addChart({
    width: 820,
    height: rankHeight(),
    data: [{ name: "cells", values: cells }, { name: "lines", values: lines }],
    scales: [
      linear("x", [0, unit.of(timeline.end_s)], "width"),
      rankScale(),
      stateColours,
      { name: "line", type: "ordinal", domain: ["message", "token", "critical path"], range: ["#777", green, "black"] },
    ],
    axes: [axis("x", `Simulated time (${unit.name})`), axis("y", "Rank", wholeNumbers)],
    legends: [{ fill: "colour" }, { stroke: "line", symbolType: "stroke" }],
    marks: [
      marks("rect", "cells", { ...span, fill: scaled("colour", "state") }),
      marks("rule", "lines", { ...span, stroke: scaled("line", "kind"), strokeWidth: { signal: `${isCritical} ? 1.6 : 0.5` }, tooltip }),
    ],
  });
}

function drawTraffic({ traffic, ranks_a_group: group }) {
  addSection("Who sends to whom", `All messages.${grouping(group)}`);
  const values = traffic.map(([from, to, messages, bytes]) => ({
    x: to * group - 0.5,
    x2: Math.min((to + 1) * group, report.rank_count) - 0.5,
    y: from * group - 0.5,
    y2: Math.min((from + 1) * group, report.rank_count) - 0.5,
    messages,
    tip: `${from * group} to ${to * group}: ${messages} messages, ${bytes} bytes`,
  }));
  const ranks = [-0.5, report.rank_count - 0.5];
  addChart({
    width: 360,
    height: 360,
    data: [{ name: "pairs", values }],
    scales: [linear("x", ranks, "width"), linear("y", ranks, [0, 360]), heatScale("pairs", "messages")],
    axes: [axis("x", "Receiving rank", wholeNumbers), axis("y", "Sending rank", wholeNumbers)],
    legends: [{ fill: "heat", title: "Messages" }],
    marks: [marks("rect", "pairs", { ...span, fill: scaled("heat", "messages"), tooltip })],
  });
}

function drawSplits({ means, ranks_a_group: group }) {
  addSection("Each rank's time", grouping(group));
  const unit = timeUnit(report.time_s);
  const values = means.flatMap(([compute, communication, idle], index) => {
    const edges = [0, compute, compute + communication, compute + communication + idle].map(unit.of);
    const x = index * group - 0.45;
    const x2 = Math.min((index + 1) * group, report.rank_count) - 0.55;
    return states.map((state, i) => ({ x, x2, y: edges[i], y2: edges[i + 1], state }));
  });
  addChart({
    width: Math.min(820, 120 + 40 * means.length),
    height: 200,
    data: [{ name: "parts", values }],
    scales: [linear("x", [-0.5, report.rank_count - 0.5], "width"), linear("y", [0, unit.of(report.time_s)], "height"), stateColours],
    axes: [axis("x", "Rank", wholeNumbers), axis("y", `Time (${unit.name})`)],
    legends: [{ fill: "colour" }],
    marks: [marks("rect", "parts", { ...span, fill: scaled("colour", "state") })],
  });
}

function drawPaths() {
  addSection("The paths", `Their costs, and how slack foretells work at ${report.leaves.length} of the ${report.leaf_count} leaves.`);
  if (report.histogram.length > 1) {
    const values = report.histogram.map((bin) => ({ x: bin.from, x2: bin.to, y: 0, y2: bin.paths }));
    addChart({
      width: 420,
      height: 240,
      data: [{ name: "bins", values }],
      scales: [linear("x", [values[0].x, values.at(-1).x2], "width"), { name: "y", type: "linear", domain: { data: "bins", field: "y2" }, range: "height" }],
      axes: [axis("x", "Cost", { tickCount: 5 }), axis("y", "Paths", { grid: true, format: "~s" })],
      marks: [marks("rect", "bins", { ...span, fill: blue, stroke: "white" })],
    });
  }
  addLeafChart(report.leaves);
}

add("h1", report.title);
if (report.diagnosis) add("p", report.diagnosis.advice).className = "advice";
add("pre", report.summary);
for (const note of report.notes) add("p", `Note: ${note}`);
if (!report.timeline && !report.failure) add("p", "A real run has no timeline. To see one, --record it and give --report to replay.");
if (report.failure) drawFailure(report.failure);
if (report.diagnosis) drawDiagnosis(report.diagnosis);
if (report.map) drawMap(report.map);
if (report.map?.waste.length > 0) drawWaste(report.map);
if (report.leaves) drawPaths();
if (report.timeline?.end_s > 0) drawTimeline(report.timeline);
if (report.timeline?.traffic.length > 0) drawTraffic(report.timeline);
if (report.splits?.means.length > 0) drawSplits(report.splits);
finish();
