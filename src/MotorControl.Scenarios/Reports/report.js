// Draws each <figure> from its entry in #figures.
(() => {
  'use strict';
  const colours = ['#0b69b7', '#e07b00', '#1a9670', '#a352a8', '#6b7480', '#c23b52'];
  const green = '#1a8a45';
  const red = '#d03025';
  const grey = '#5d6877';
  const config = { responsive: true, displaylogo: false, doubleClick: 'reset', modeBarButtonsToRemove: ['select2d', 'lasso2d', 'autoScale2d'] };
  const axis = { gridcolor: '#e9ecf0', zerolinecolor: '#c8ced6', linecolor: '#c8ced6', showline: true, exponentformat: 'none' };
  const base = { font: { family: 'system-ui, sans-serif', size: 12, color: '#1c2430' }, hoverlabel: { namelength: -1 } };

  // Plotly reads some HTML tags in its labels.
  const plain = text => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;');
  const unpack = (text, type = Float32Array) => new type(Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer);
  const titled = text => ({ ...axis, automargin: true, title: { text: plain(text), font: { size: 12 } } });
  const extent = (values, pick) => values.reduce((a, b) => (Number.isFinite(b) && !(pick(a, b) === a) ? b : a), NaN);

  function bandShape(band, values, yref) {
    const colour = band.passed ? green : red;
    return {
      type: 'rect', layer: 'below', xref: 'x', yref, x0: band.from, x1: band.to,
      y0: band.min ?? Math.min(band.max, extent(values, Math.min)),
      y1: band.max ?? Math.max(band.min, extent(values, Math.max)),
      fillcolor: colour + (band.passed ? '14' : '30'), line: { color: colour + (band.passed ? '60' : 'ff'), width: 1 },
    };
  }

  function time(figure) {
    const x = unpack(figure.time, Float64Array);
    const [unit, gap] = [135, 34];
    const total = figure.panels.reduce((sum, panel) => sum + panel.height * unit + gap, 0);
    const traces = [];
    const layout = {
      ...base, height: total + 90, margin: { l: 84, r: 12, t: 50, b: 40 }, hovermode: 'x', shapes: [], annotations: [],
      xaxis: {
        ...titled('Time (s)'), anchor: 'free', position: 0, range: [x[0], x[x.length - 1]], hoverformat: '.6~f',
        showspikes: true, spikemode: 'across', spikesnap: 'cursor', spikethickness: 1, spikedash: 'dot', spikecolor: grey,
      },
      // The same axis again on top, where it is seen without scrolling.
      xaxis2: {
        ...axis, matches: 'x', overlaying: 'x', side: 'top', anchor: 'free', position: 1,
        showgrid: false, zeroline: false, ticksuffix: ' s',
      },
    };
    let top = total;
    figure.panels.forEach((panel, index) => {
      const id = index === 0 ? '' : index + 1;
      top -= gap;
      const domain = [Math.max(0, top - panel.height * unit) / total, top / total];
      top -= panel.height * unit;
      layout['yaxis' + id] = { ...axis, domain, hoverformat: '.5~g' };
      if (panel.levels.length > 0) {
        const levels = { tickvals: [...panel.levels.keys()], ticktext: panel.levels, range: [-0.3, panel.levels.length - 0.7] };
        Object.assign(layout['yaxis' + id], levels, { zeroline: false, fixedrange: true });
      }
      layout['legend' + id] = { orientation: 'h', x: 1, xanchor: 'right', y: domain[1], yanchor: 'bottom', bgcolor: '#0000' };
      layout.annotations.push({
        text: `<b>${plain(panel.title)}</b>`, showarrow: false,
        xref: 'paper', yref: 'paper', x: 0, xanchor: 'left', y: domain[1], yanchor: 'bottom', yshift: 3,
      });

      // A reference or a logged value is a broad pale line under the curve that should follow it.
      const subject = name => name.replace(/_ref(?=_|$)|^logged_/, '');
      const subjects = [...new Set(panel.curves.map(curve => subject(curve.name)))];
      const curves = panel.curves.map((curve, rank) => {
        const y = unpack(curve.values);
        const guide = subject(curve.name) !== curve.name;
        const colour = colours[subjects.indexOf(subject(curve.name)) % colours.length];
        figure.bands.filter(band => band.column === curve.name).forEach(band => layout.shapes.push(bandShape(band, y, 'y' + id)));
        return {
          x, y, name: plain(curve.name), yaxis: 'y' + id, legend: 'legend' + id, legendrank: rank, mode: 'lines', showlegend: true,
          line: { color: guide ? colour + '48' : colour, width: guide ? 4.5 : 1.2, shape: panel.levels.length > 0 ? 'hv' : 'linear' },
          guide,
        };
      });
      traces.push(...curves.filter(curve => curve.guide), ...curves.filter(curve => !curve.guide).reverse());
    });
    traces.push({ x: [x[0]], y: [null], xaxis: 'x2', showlegend: false });
    for (const mark of figure.marks) {
      layout.shapes.push({
        type: 'line', xref: 'x', yref: 'paper', x0: mark.at, x1: mark.at, y0: 0, y1: 1, line: { color: red, width: 1, dash: 'dash' },
      });
      layout.annotations.push({
        text: plain(mark.name), font: { color: red }, bgcolor: '#fffc', showarrow: false, textangle: -90,
        xref: 'x', yref: 'paper', x: mark.at, xanchor: 'left', y: 1 - gap / total, yanchor: 'top',
      });
    }
    return [traces, layout, config];
  }

  // After a zoom in time, each plot that was not zoomed itself is fitted to what is left in view.
  function fitToView(plot, change) {
    const changed = Object.keys(change).map(key => key.split('.')[0]);
    if (!Object.keys(change).some(key => /^xaxis2?\.range/.test(key))) {
      return;
    }
    const [from, to] = plot.layout.xaxis.range;
    const update = {};
    for (const name of Object.keys(plot.layout).filter(key => key.startsWith('yaxis') && !changed.includes(key))) {
      const curves = plot.data.filter(trace => trace.yaxis === name.replace('axis', ''));
      const seen = curves.map(curve => curve.y.filter((_, i) => curve.x[i] >= from && curve.x[i] <= to));
      const [low, high] = [Math.min, Math.max].map(pick => extent(seen.map(values => extent(values, pick)), pick));
      if (low < high && !plot.layout[name].fixedrange) {
        update[name + '.range'] = [low - 0.06 * (high - low), high + 0.06 * (high - low)];
      }
    }
    Plotly.relayout(plot, update);
  }

  function bars(figure) {
    const traces = figure.series.map((series, index) => ({
      type: 'bar', name: plain(series.name), x0: figure.first, dx: 1, y: unpack(series.values),
      marker: { color: colours[index % colours.length] },
    }));
    // At least 1 %, so that rounding noise does not fill the plot.
    const highest = Math.max(1, ...traces.map(trace => extent(trace.y, Math.max) || 0));
    const layout = {
      ...base, height: 260, margin: { l: 64, r: 12, t: 30, b: 44 }, hovermode: 'x', xaxis: titled(figure.across),
      yaxis: { ...titled(figure.up), hoverformat: '.3~g', range: [0, 1.05 * highest] },
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
    };
    return [traces, layout, config];
  }

  function scatter(figure) {
    const traces = [true, false].map(passed => {
      const points = figure.points.filter(point => point[2] === passed);
      return {
        mode: 'markers', name: passed ? 'passed' : 'failed', text: points.map(point => plain(point[3])),
        x: points.map(point => (typeof point[0] === 'string' ? plain(point[0]) : point[0])), y: points.map(point => point[1]),
        marker: { color: passed ? green : red, symbol: passed ? 'circle' : 'x', size: 7, opacity: 0.7 },
      };
    });
    const layout = {
      ...base, height: 290, margin: { l: 60, r: 16, t: 28, b: 48 }, showlegend: false,
      xaxis: { ...titled(figure.across), exponentformat: 'e' }, yaxis: titled(figure.up),
    };
    return [traces, layout, config];
  }

  const figures = JSON.parse(document.getElementById('figures').textContent);
  document.querySelectorAll('figure').forEach((element, index) => {
    const figure = figures[index];
    Plotly.newPlot(element, ...{ time, bars, scatter }[figure.kind](figure));
    if (figure.kind === 'time') {
      element.on('plotly_relayout', change => fitToView(element, change));
    }
  });
})();
