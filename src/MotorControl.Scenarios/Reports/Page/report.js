// Draws each <figure> from its entry in #figures, and leaves what it drew in the element's "plot".
(() => {
  'use strict';
  const unpack = (text, type = Float32Array) => new type(Uint8Array.from(atob(text), each => each.charCodeAt(0)).buffer);

  const draw = {
    time(element, { time, panels, bands, marks }) {
      const stack = new TimePlots(element, panels.map(panel => ({ ...panel, curves: panel.curves.map(curve => curve.name) })));
      const columns = panels.flatMap(panel => panel.curves).map(curve => [curve.name, unpack(curve.values)]);
      stack.annotate({ bands, marks });
      stack.setData(unpack(time, Float64Array), new Map(columns));
      return stack;
    },

    // The axis reaches at least 1 %, so that rounding noise does not fill the plot.
    bars: (element, figure) => XyPlots.bars(element, {
      ...figure, leastTop: 1, series: figure.series.map(each => ({ name: each.name, values: unpack(each.values) })),
    }),

    scatter: (element, figure) => XyPlots.scatter(element, {
      ...figure, points: figure.points.map(([x, y, passed, name]) => ({ x, y, passed, name })),
    }),
  };

  const figures = JSON.parse(document.getElementById('figures').textContent);
  document.querySelectorAll('figure').forEach((element, index) => {
    element.plot = draw[figures[index].kind](element, figures[index]);
  });
})();
