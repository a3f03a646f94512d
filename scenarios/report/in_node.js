// Draws a report's charts without a browser, and prints each one's SVG and CSV as JSON.

const report = JSON.parse(require("fs").readFileSync(process.argv[2], "utf8"));
const room = 1080;
const charts = [];

// Vega loads a picture before it writes its address into an SVG.
globalThis.Image = class {
  complete = true;
  set onload(loaded) {
    setImmediate(loaded);
  }
};

const add = () => ({});
const addPlayer = () => {};
const show = (name, view, csv) => charts.push({ name, view, csv });

async function finish() {
  const figures = {};
  for (const { name, view, csv } of charts) figures[name] = { svg: await view.toSVG(), csv: csv() };
  process.stdout.write(JSON.stringify(figures));
}
