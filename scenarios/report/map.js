// The maps of a run: its answer, its parts with the front, and its causality errors.

const grounds = { terrain: "the relief", raster: "each cell's cost", network: "the network" };

function scaleBar(map, width, height) {
  const power = 10 ** Math.floor(Math.log10(map.ground_width / 4));
  const length = power * [5, 2, 1].find((factor) => factor * power <= map.ground_width / 3.99);
  const text = map.metres_per_unit === null ? `${number(length)} map units` : length >= 1000 ? `${number(length / 1000)} km` : `${number(length)} m`;
  const pixels = (width * length) / map.ground_width;
  return [
    marks("rect", null, { x: 6, y: height - 34, width: Math.max(pixels, 6 * text.length) + 12, height: 28, fill: "white", opacity: 0.8 }),
    marks("rect", null, { x: 12, y: height - 14, width: pixels, height: 3, fill: "black" }),
    marks("text", null, { x: 12, y: height - 19, text, fontSize: 11 }),
  ];
}

function mapAxes(map, width, height) {
  const unit = map.metres_per_unit === 1 ? "m" : "map units";
  const [x, y] = map.is_geographic ? ["Longitude (degrees)", "Latitude (degrees)"] : [`x (${unit})`, `y (${unit})`];
  const ticks = (pixels) => ({ tickCount: Math.max(2, Math.floor(pixels / 110)), labelOverlap: true, labelSeparation: 6 });
  return [axis("x", x, ticks(width)), axis("y", y, ticks(height))];
}

/// `layers` gets the pixels' size, and gives the part of a chart that goes over the ground.
function addMap(name, map, side, layers) {
  const zoom = Math.min(side / Math.max(map.columns, map.rows), fitted(side) / map.columns);
  const [width, height] = [map.columns * zoom, map.rows * zoom].map(Math.round);
  const [west, south, east, north] = map.box;
  const picture = (url, opacity) => marks("image", null, { url, x: 0, y: 0, width, height, opacity, aspect: false });
  const { data = [], scales = [], legends = [], marks: over, ...rest } = layers({ picture, zoom });
  const { range, colours: greys } = map.ground;
  return addChart(name, {
    ...rest,
    width,
    height,
    data: [...data, { name: "places", values: map.ends.map(([[x, y], kind]) => ({ x, y, kind })) }],
    scales: [
      ...scales,
      linear("x", [west, east], "width"),
      linear("y", [south, north], "height"),
      { name: "shape", type: "ordinal", domain: distinct(map.ends.map(([, kind]) => kind)), range: ["circle", "diamond"] },
      linear("ground", range ?? [0, 1], [greys[2] ?? greys[0], greys.at(-1)]),
    ],
    axes: mapAxes(map, width, height),
    legends: [...legends, ...(range ? [{ fill: "ground", title: "Cost of a cell", gradientLength: 90, format: plain }] : []), ...(map.ends.length > 0 ? [{ shape: "shape" }] : [])],
    marks: [
      picture(map.ground.url, 1),
      ...over,
      marks("symbol", "places", { ...point, shape: scaled("shape", "kind"), size: 140, fill: "white", stroke: "black" }),
      ...scaleBar(map, width, height),
    ],
  });
}

function contourLines(pieces, zoom) {
  const path = pieces.map((value, i) => ["M", ",", "L", ","][i % 4] + (value * zoom).toFixed(1)).join("");
  return marks("path", null, { path, stroke: "#222", strokeWidth: 0.6, strokeCap: "round" });
}

function drawAnswer(map) {
  const { answer } = map;
  const meaning = answer?.is_corridor
    ? " The corridor is coloured by how much more than the shortest path the best one through each place costs."
    : " Colours show the cost from the nearest source, as far as the search had to go.";
  addSection("The map", `Grey shows ${grounds[map.kind]}.${answer ? meaning : ""}`);
  const edge = (i) => number(Number((answer.first + i * answer.step).toPrecision(12)), 12);
  const bands = answer?.colours.map((_, i) => `${edge(i)} to ${edge(i + 1)}`);
  const steps = map.paths.flatMap((path, i) => path.map(([x, y]) => ({ x, y, path: i + 1 })));
  const line = (stroke, strokeWidth) => lines("paths", "path", { ...point, stroke, strokeWidth, strokeJoin: "round" });
  const width = map.paths.length > 3 ? 1 : 2;
  const opacity = map.kind === "network" ? 1 : answer?.is_corridor ? 0.8 : map.kind === "raster" ? 0.4 : 0.5;
  const hasContours = answer && !answer.is_corridor && map.kind !== "network";
  addMap("map", map, 640, ({ picture, zoom }) => ({
    data: [{ name: "paths", values: steps }],
    scales: answer ? [colours(bands, answer.colours)] : [],
    legends: answer ? [{ fill: "colour", title: answer.title, symbolType: "square", symbolOpacity: Math.max(opacity, 0.6) }] : [],
    marks: [
      ...(answer ? [picture(answer.url, opacity)] : []),
      ...(hasContours ? [contourLines(answer.contours, zoom)] : []),
      line("white", width + 2),
      line("#b2182b", width),
    ],
  }));
}

function drawParts(map) {
  const { parts, visits } = map;
  const end = report.timeline?.end_s ?? 0;
  addSection(
    parts ? "The ranks' parts" : "The front",
    (parts ? "Each area has the colour of the rank that owns it. " : "") + (visits.length > 0 ? "The dots are the front: a sample of the nodes that were just processed." : ""),
  );
  const ranksOf = (colour) => parts.colour_of_rank.flatMap((own, rank) => (own === colour ? [rank] : []));
  const used = distinct(parts?.colour_of_rank ?? []);
  const names = used.map(ranksOf).map((ranks) => ranks.slice(0, 4).join(", ") + (ranks.length > 4 ? ", ..." : ""));
  const dot = ([[x, y], rank, time_s]) => ({ x, y, rank, time_s, tip: `rank ${rank}` });
  const isShown = "datum.time_s <= now && datum.time_s > now - lately && (only < 0 || datum.rank == only)";
  const halfway = visits.map((visit) => visit[2]).sort((a, b) => a - b)[visits.length >> 1] ?? 0;
  const view = addMap("parts", map, 640, ({ picture }) => ({
    signals: [{ name: "now", value: halfway }, { name: "only", value: -1 }, { name: "lately", value: end / 50 }],
    data: [{ name: "front", values: visits.map(dot), transform: [{ type: "filter", expr: isShown }] }],
    scales: [colours(names, used.map((colour) => parts.colours[colour]))],
    legends: parts ? [{ fill: "colour", title: "Ranks", symbolType: "square", symbolOpacity: 0.6 }] : [],
    marks: [...(parts ? [picture(parts.url, map.kind === "network" ? 1 : 0.5)] : []), marks("symbol", "front", { ...point, fill: "black", size: 14, tooltip })],
  }));
  if (visits.length > 0) addPlayer(view, end, timeUnit(end));
}

function drawWaste(map) {
  addSection("Causality errors", "Nodes that were processed and then had to be lowered, on a grid of 16 by 16.");
  const values = map.waste.map(([x, y, x2, y2, errors]) => ({ x, y, x2, y2, errors, tip: `${errors} errors` }));
  addMap("causality-errors", map, 420, () => ({
    data: [{ name: "errors", values }],
    scales: [heatScale("errors", "errors")],
    legends: [{ fill: "heat", title: "Errors", format: plain }],
    marks: [marks("rect", "errors", { ...span, fill: scaled("heat", "errors"), opacity: 0.75, tooltip })],
  }));
}

function drawMaps(map) {
  drawAnswer(map);
  if (map.parts || map.visits.length > 0) drawParts(map);
  if (map.waste.length > 0) drawWaste(map);
}
