// A stack of plots on one time axis, for a finished trace or for one that keeps growing. It needs plot-base.js.
//
//   const stack = new TimePlots(element, [{ title: 'Speed (rpm)', curves: ['speed_ref_rpm', 'speed_rpm'], height: 1.4 }]);
//   stack.setData(seconds, new Map([['speed_ref_rpm', reference], ['speed_rpm', speed]]));
//
// A panel may also have levels, the words that stand for 0, 1, 2 and so on. setData may be called for every frame: the view follows
// the data until the reader zooms, and again after a reset.
class TimePlots {
  static #unit = 135; // px, the height of a usual panel
  static #gutter = 78; // px, the same in every panel so that their times line up
  static #stacks = 0;

  #element;
  #panels;
  #rulers;
  #time = [];
  #bands = [];
  #marks = [];
  #zoom = null;

  constructor(element, panels) {
    const { add, button, savePicture } = PlotBase;
    this.#element = add(element, 'div', 'plot-stack');
    const bar = add(this.#element, 'div', 'plot-bar');
    const tools = add(bar, 'div', 'plot-tools');
    const body = add(this.#element, 'div', 'plot-panels');
    button(tools, '\u2190', 'Earlier', () => this.#pan(-0.25));
    button(tools, '\u2192', 'Later', () => this.#pan(0.25));
    button(tools, '+', 'Zoom in', () => this.#scale(0.5));
    button(tools, '\u2212', 'Zoom out', () => this.#scale(2));
    button(tools, 'Reset', 'Show everything', () => this.reset());
    button(tools, 'PNG', 'Save as a picture', () => savePicture(body));

    const sync = { key: `time-${TimePlots.#stacks++}`, scales: ['x', null] };
    this.#panels = panels.map((panel, index) => this.#addPanel(body, { height: 1, levels: [], ...panel }, index === 0, sync));
    this.#rulers = [this.#addRuler(bar, 0), this.#addRuler(body, 2)];
  }

  /** The times in view, as [from, to]. */
  get view() {
    const [first, last] = [this.#time[0], this.#time.at(-1)];
    return this.#zoom ?? (PlotBase.drawable([first, last]) ? [first, last] : PlotBase.padded([first, last]));
  }

  /** The uPlot of each panel, for a page that adds to them. */
  get plots() {
    return this.#panels.map(panel => panel.plot);
  }

  /** Takes times that never fall, and a Map from each curve's name to as many values. A value that is not finite is a gap. */
  setData(time, columns) {
    this.#time = time;
    const withGaps = values => (values.every(Number.isFinite) ? values : Array.from(values, each => (Number.isFinite(each) ? each : null)));
    for (const panel of this.#panels) {
      const curves = panel.drawn.map(curve => withGaps(columns.get(curve.name) ?? Array.from(time, () => null)));
      panel.plot.setData([time, ...curves], false);
    }
    this.#update();
  }

  /** Takes boxes, as { column, from, to, min, max, passed } with null for no limit, and instants, as { at, name }. */
  annotate({ bands = [], marks = [] }) {
    [this.#bands, this.#marks] = [bands, marks];
    this.#update();
  }

  zoom(from, to) {
    if (PlotBase.drawable([from, to])) {
      this.#zoom = [from, to];
      this.#update();
    }
  }

  reset() {
    this.#zoom = null;
    this.#panels.forEach(panel => (panel.zoom = null));
    this.#update();
  }

  destroy() {
    [...this.plots, ...this.#rulers].forEach(plot => plot.destroy());
    this.#element.remove();
  }

  #pan(share) {
    if (this.#zoom) {
      const [from, to] = PlotBase.shifted(this.#zoom, share);
      const back = Math.max(0, this.#time[0] - from) - Math.max(0, to - this.#time.at(-1));
      this.zoom(from + back, to + back);
    }
  }

  #scale(factor) {
    const [from, to] = this.view;
    const [middle, half] = [(from + to) / 2, factor * (to - from) / 2];
    if (2 * half < this.#time.at(-1) - this.#time[0]) {
      this.#zoom = PlotBase.drawable([middle - half, middle + half]) ? [middle - half, middle + half] : this.#zoom;
      this.#pan(0);
    } else {
      this.reset();
    }
  }

  #update() {
    const [min, max] = this.view;
    this.#rulers.forEach(ruler => ruler.setScale('x', { min, max }));
    for (const panel of this.#panels) {
      const [low, high] = this.#heightOf(panel, min, max);
      panel.plot.batch(() => {
        panel.plot.setScale('x', { min, max });
        panel.plot.setScale('y', { min: low, max: high });
      });
      panel.refreshReadout();
    }
  }

  // A panel that was not zoomed itself fits the curves in view, and the limits that they missed.
  #heightOf(panel, from, to) {
    if (panel.levels.length > 0) {
      return [-0.4, panel.levels.length - 0.6];
    }
    const [first, last] = [Math.max(0, this.#indexAt(from) - 1), this.#indexAt(to)];
    const ends = panel.drawn.flatMap((curve, index) => {
      if (!curve.shown) {
        return [];
      }
      const [low, high] = PlotBase.extent(panel.plot.data[index + 1], first, last);
      const missed = this.#bands.filter(band => band.column === curve.name && !band.passed && band.from <= to && band.to >= from);
      return [low, high, ...missed.flatMap(band => [band.min > low ? band.min : null, band.max < high ? band.max : null])];
    });
    return panel.zoom ?? PlotBase.padded(PlotBase.extent(ends));
  }

  // The first sample at or after an instant, or else the last.
  #indexAt(instant) {
    let [low, high] = [0, this.#time.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = this.#time[middle] < instant ? [middle + 1, high] : [low, middle];
    }
    return low;
  }

  #options(height, across, up) {
    const { axis, spaceAcross } = PlotBase;
    return {
      height, padding: [0, 18, 0, 0],
      scales: { x: { time: false, auto: false, range: () => this.view }, y: { auto: false, min: 0, max: 1 } },
      axes: [axis({ space: spaceAcross, ...across }), axis({ size: TimePlots.#gutter, ...up })],
    };
  }

  // The time axis alone. The upper one stays on the screen as the page scrolls.
  #addRuler(parent, side) {
    const values = (_, ticks) => ticks.map(tick => `${PlotBase.tickText(tick)} s`);
    const options = this.#options(24, { side, size: 20, values, grid: { show: false } }, {});
    options.axes[1].show = false;
    options.padding[3] = TimePlots.#gutter;
    return PlotBase.create(parent, { ...options, cursor: { show: false }, series: [{}, {}] }, [[0, 1], [null, null]]);
  }

  #addPanel(parent, spec, isFirst, sync) {
    const { add, colours, heading, create, onDrag, onHover, drawable, zeroLine } = PlotBase;

    // A reference or a logged value is a broad pale line under the curve that should follow it.
    const subject = name => name.replace(/_ref(?=_|$)|^logged_/, '');
    const subjects = [...new Set(spec.curves.map(subject))];
    const curves = spec.curves.map(name => {
      const [guide, solid] = [subject(name) !== name, colours[subjects.indexOf(subject(name)) % colours.length]];
      return { name, guide, solid, colour: guide ? `${solid}48` : solid, width: guide ? 4.5 : 1.2, shown: true };
    });
    const drawn = [...curves.filter(curve => curve.guide), ...curves.filter(curve => !curve.guide).reverse()];
    const panel = { ...spec, curves, drawn, zoom: null };

    const section = add(parent, 'section', 'plot');
    heading(section, spec.title, curves, (index, shown) => {
      curves[index].shown = shown;
      panel.plot.setSeries(drawn.indexOf(curves[index]) + 1, { show: shown });
      this.#update();
    });
    const stepped = spec.levels.length > 0;
    const words = stepped ? { splits: () => [...spec.levels.keys()], values: () => spec.levels, space: 1 } : {};
    const paths = stepped ? { paths: uPlot.paths.stepped({ align: 1 }) } : {};
    const options = this.#options(Math.round(spec.height * TimePlots.#unit) + 12, { size: 0, values: () => [] }, words);
    options.padding[0] = options.padding[2] = 6;
    panel.plot = create(section, {
      ...options, cursor: { sync },
      series: [{}, ...drawn.map(({ name, colour, width }) => ({ label: name, stroke: colour, width, points: { show: false }, ...paths }))],
      hooks: {
        drawAxes: [plot => stepped || zeroLine(plot), plot => this.#drawBands(plot, curves)],
        draw: [plot => this.#drawMarks(plot, isFirst)],
      },
    }, [[], ...drawn.map(() => [])]);

    onDrag(panel.plot, {
      zoom: (across, up) => {
        panel.zoom = up && drawable(up) ? up : across ? null : panel.zoom;
        across ? this.zoom(...across) : this.#update();
      },
      pan: (across, up) => {
        panel.zoom &&= PlotBase.shifted(panel.zoom, up);
        this.#zoom ? this.#pan(across) : this.#update();
      },
      reset: () => this.reset(),
    });
    panel.refreshReadout = onHover(panel.plot, x => this.#readout(panel, panel.plot.posToVal(x, 'x')));
    return panel;
  }

  #readout(panel, instant) {
    if (this.#time.length === 0) {
      return null;
    }
    const later = this.#indexAt(instant);
    const index = instant - this.#time[later - 1] < this.#time[later] - instant ? later - 1 : later;
    const lines = panel.curves.filter(curve => curve.shown).map(curve => {
      const value = panel.plot.data[panel.drawn.indexOf(curve) + 1][index];
      return { text: `${curve.name}: ${panel.levels[value] ?? PlotBase.show(value, 6)}`, colour: curve.solid };
    });
    return [{ text: `${Number(this.#time[index].toFixed(7))} s` }, ...lines];
  }

  #drawBands(plot, curves) {
    PlotBase.paint(plot, (context, x, y) => {
      for (const band of this.#bands.filter(each => curves.some(curve => curve.shown && curve.name === each.column))) {
        const colour = band.passed ? PlotBase.green : PlotBase.red;
        const [top, bottom] = [band.max == null ? -1 : y(band.max), band.min == null ? plot.height + 1 : y(band.min)];
        const box = [x(band.from), top, Math.max(1, x(band.to) - x(band.from)), Math.max(1, bottom - top)];
        Object.assign(context, { fillStyle: colour + (band.passed ? '14' : '30'), strokeStyle: colour + (band.passed ? '60' : 'ff') });
        context.fillRect(...box);
        context.strokeRect(...box);
      }
    });
  }

  #drawMarks(plot, named) {
    PlotBase.paint(plot, (context, x) => {
      Object.assign(context, { strokeStyle: PlotBase.red, textAlign: 'right', textBaseline: 'top' }).setLineDash([4, 3]);
      for (const mark of this.#marks.filter(each => each.at >= plot.scales.x.min && each.at <= plot.scales.x.max)) {
        const at = Math.round(x(mark.at)) + 0.5;
        context.stroke(new Path2D(`M${at} 0V${plot.height}`));
        if (named) {
          const length = context.measureText(mark.name).width;
          context.save();
          context.translate(at + 18 < x(plot.scales.x.max) ? at + 3 : at - 15, 10);
          context.rotate(-Math.PI / 2);
          Object.assign(context, { fillStyle: '#fffc' }).fillRect(-length - 2, -1, length + 4, 14);
          Object.assign(context, { fillStyle: PlotBase.red }).fillText(mark.name, 0, 0);
          context.restore();
        }
      }
    });
  }
}
