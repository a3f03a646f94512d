// The report of one run or replay.

const states = ["compute", "communication", "idle"];
const stateColours = colours(states, [blue, orange, grey]);
const wholeNumbers = { tickMinStep: 1, format: "d" };

const grouping = (size) => (size > 1 ? ` Ranks are in groups of ${size}.` : "");
const rankHeight = () => Math.min(480, Math.max(150, 22 * report.rank_count));
const rankScale = () => linear("y", [-0.5, report.rank_count - 0.5], [0, rankHeight()]);

// What lies outside the last events gets a strip at either side, on a scale of its own.
function brokenAxis([start, end], times, width) {
  const strip = width / 8;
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
    ticks: breaks.length > 0 ? { values: [...stops.map(([x]) => x), ...inner], format: ",.4~r" } : {},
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
  }));
  const cut = failure.cut.map(([y, at]) => ({ x: unit.of(at), y }));
  const times = [...messages.flatMap(({ x, x2 }) => [x, x2]), ...cut.map(({ x }) => x)];
  const { scale, breaks, ticks } = brokenAxis([failure.start_s, failure.end_s].map(unit.of), times, fitted(780));
  const stroke = scaled("colour", "role");
  const upright = { x: point.x, y: 0, y2: rankHeight() };
  addChart("failure", {
    width: 780,
    height: rankHeight(),
    data: [
      { name: "messages", values: messages },
      { name: "events", values: failure.marks.map(([y, at, kind]) => ({ x: unit.of(at), y, kind })) },
      { name: "moment", values: [{ x: unit.of(failure.moment_s) }] },
      { name: "cut", values: cut },
      { name: "_breaks", values: breaks },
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
      marks("rule", "_breaks", { ...upright, stroke: "#ddd", strokeWidth: 8 }),
      marks("line", "cut", { ...point, stroke: "#009e73", strokeWidth: 5, opacity: 0.45 }),
      marks("rule", "messages", { ...span, stroke, strokeWidth: { signal: `datum.role == "${roles[2]}" ? 3 : 1` }, tooltip }),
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
  const values = parts.map((part) => ({ y: part.replace("_", " ").replace("setup", "set-up"), x: (100 * diagnosis[`${part}_s`]) / whole }));
  const bar = { x: point.x, x2: { scale: "x", value: 0 }, y: point.y, height: { scale: "y", band: 1 } };
  addChart("time-shares", {
    width: fitted(560) - 40,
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
  addChart("timeline", {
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
  addChart("traffic", {
    width: 360,
    height: fitted(360),
    data: [{ name: "pairs", values }],
    scales: [linear("x", ranks, "width"), linear("y", ranks, [0, fitted(360)]), heatScale("pairs", "messages")],
    axes: [axis("x", "Receiving rank", wholeNumbers), axis("y", "Sending rank", wholeNumbers)],
    legends: [{ fill: "heat", title: "Messages", format: plain }],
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
  addChart("ranks", {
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
  addSection("The paths", `Their costs, and how well slack (the detour that is still allowed) predicts the work at ${report.leaves.length} of the ${report.leaf_count} leaves.`);
  if (report.histogram.length > 1) {
    const values = report.histogram.map((bin) => ({ x: bin.from, x2: bin.to, y: 0, y2: bin.paths }));
    addChart("path-costs", {
      width: 420,
      height: 240,
      data: [{ name: "bins", values }],
      scales: [linear("x", [values[0].x, values.at(-1).x2], "width"), { name: "y", type: "linear", domain: { data: "bins", field: "y2" }, range: "height" }],
      axes: [axis("x", "Cost", { tickCount: 5 }), axis("y", "Paths", { grid: true, format: plain, tickMinStep: 1 })],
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
if (report.map) drawMaps(report.map);
if (report.leaves) drawPaths();
if (report.timeline?.end_s > 0) drawTimeline(report.timeline);
if (report.timeline?.traffic.length > 0) drawTraffic(report.timeline);
if (report.splits?.means.length > 0) drawSplits(report.splits);
finish();
