// Plots that are not against time: groups of bars, and runs that passed or failed. They need plot-base.js.
const XyPlots = (() => {
  'use strict';
  const { colours, green, red, add, button, show, tickText, axis, spaceAcross, extent, padded, drawable, shifted } = PlotBase;

  // Small values, such as inertias, are written with an exponent, so their zeros need no room.
  function spaceForTicks(plot, index, min, max) {
    const size = Math.max(Math.abs(min), Math.abs(max));
    return size < 1e-3 ? spaceAcross(plot, index, min / size, max / size) : spaceAcross(plot, index, min, max);
  }

  // An empty frame that zooms and pans. keys are its legend's entries, each of which keeps whether it is shown.
  function frame(element, { across, up, height, whole, ticks = {}, keys, draw, describe }) {
    let view = whole;
    const section = add(element, 'section', 'plot');
    const legend = PlotBase.heading(section, up, keys, (index, shown) => {
      keys[index].shown = shown;
      plot.redraw();
    });
    const plot = PlotBase.create(section, {
      height, padding: [6, 22, 0, 0], cursor: { x: false }, series: [{}, {}],
      scales: { x: { time: false, auto: false, range: () => view.x }, y: { auto: false, range: () => view.y } },
      axes: [axis({ label: across, size: 22, space: spaceForTicks, ...ticks }), axis({ size: 56 })],
      hooks: { drawAxes: [PlotBase.zeroLine], draw: [each => PlotBase.paint(each, draw)] },
    }, [whole.x, [null, null]]);
    const look = (x, y) => {
      view = { x: x && drawable(x) ? x : view.x, y: y && drawable(y) ? y : view.y };
      plot.batch(() => ['x', 'y'].forEach(scale => plot.setScale(scale, { min: view[scale][0], max: view[scale][1] })));
    };
    const reset = () => look(whole.x, whole.y);
    const tools = add(legend, 'div', 'plot-tools');
    button(tools, 'Reset', 'Show everything', reset);
    button(tools, 'PNG', 'Save as a picture', () => PlotBase.savePicture(section));
    PlotBase.onDrag(plot, { zoom: look, pan: (x, y) => look(shifted(view.x, x), shifted(view.y, y)), reset });
    PlotBase.onHover(plot, (x, y) => describe(plot, x, y));
    reset();
    return plot;
  }

  /** Draws one bar of each series, as { name, values }, at each whole number from first. The axis reaches at least leastTop. */
  function bars(element, { across, up, first, series, leastTop = 0 }) {
    const keys = series.map((each, index) => ({ ...each, colour: colours[index % colours.length], width: 10, shown: true }));
    const count = Math.max(...series.map(each => each.values.length));
    const top = Math.max(leastTop, ...series.map(each => extent(each.values)[1]));
    return frame(element, {
      across, up, keys, height: 230,
      whole: { x: [first - 0.5, first + count - 0.5], y: [0, 1.05 * top || 1] },
      ticks: { incrs: [1, 2, 5, 10, 20, 50, 100], space: 28 },
      draw: (context, x, y) => keys.filter(key => key.shown).forEach((key, place, shown) => {
        context.fillStyle = key.colour;
        key.values.forEach((value, index) => {
          const [left, right] = [place, place + 1].map(edge => x(first + index - 0.4 + 0.8 * edge / shown.length));
          context.fillRect(left, y(0), right - left, y(value) - y(0));
        });
      }),
      describe: (plot, x) => {
        const index = Math.min(count - 1, Math.max(0, Math.round(plot.posToVal(x, 'x')) - first));
        const lines = keys.filter(key => key.shown)
          .map(key => ({ text: `${key.name}: ${show(key.values[index], 3)}`, colour: key.colour }));
        return [{ text: `${across} ${first + index}` }, ...lines];
      },
    });
  }

  /** Draws runs, as { x, y, passed, name }. If any x is a word, each different x gets a place of its own. */
  function scatter(element, { across, up, points }) {
    const words = points.some(point => typeof point.x === 'string') ? [...new Set(points.map(point => String(point.x)))] : null;
    const placed = points.map(point => ({ ...point, at: words ? words.indexOf(String(point.x)) : point.x }))
      .filter(point => Number.isFinite(point.at) && Number.isFinite(point.y));
    const keys = [{ name: 'passed', colour: green, width: 10, shown: true }, { name: 'failed', colour: red, width: 10, shown: true }];
    const keyOf = point => keys[point.passed ? 0 : 1];
    const shown = () => placed.filter(point => keyOf(point).shown);
    const wordTicks = {
      incrs: [1, 2, 5, 10, 20, 50, 100, 1000], space: 40,
      values: (plot, ticks, _, space) => ticks.map(tick => {
        const [word, room] = [words[tick] ?? '', Math.floor(space / 6.5)];
        return word.length > room ? `\u2026${word.slice(1 - room)}` : word;
      }),
    };
    return frame(element, {
      across, up, keys, height: 260,
      whole: {
        x: words ? [-0.5, words.length - 0.5] : padded(extent(placed.map(point => point.at))),
        y: padded(extent(placed.map(point => point.y))),
      },
      ticks: words ? wordTicks : {},
      draw: (context, x, y) => {
        Object.assign(context, { fillStyle: green, strokeStyle: red, globalAlpha: 0.7, lineWidth: 2 });
        for (const point of shown()) {
          const from = `M${x(point.at)} ${y(point.y)}`;
          point.passed
            ? context.fill(new Path2D(`${from}m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0`))
            : context.stroke(new Path2D(`${from}m-3.5-3.5l7 7m0-7l-7 7`));
        }
      },
      describe: (plot, x, y) => {
        const distance = point => Math.hypot(plot.valToPos(point.at, 'x') - x, plot.valToPos(point.y, 'y') - y);
        const [near] = shown().filter(point => distance(point) < 20).sort((a, b) => distance(a) - distance(b));
        return near && [
          { text: `${near.name}: ${keyOf(near).name}`, colour: keyOf(near).colour },
          { text: `${across}: ${words ? near.x : tickText(near.x)}` },
          { text: `${up}: ${show(near.y)}` },
        ];
      },
    });
  }

  return { bars, scatter };
})();
