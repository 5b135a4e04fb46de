// What every plot shares: axes, the heading with its legend, dragging, the read-out and saving a picture.
// It needs uPlot and plot.css, and knows nothing of reports. Every name that it is given is shown as text.
const PlotBase = (() => {
  'use strict';
  const colours = ['#0b69b7', '#e07b00', '#1a9670', '#a352a8', '#6b7480', '#c23b52'];
  const [green, red, ink] = ['#1a8a45', '#d03025', '#1c2430'];
  const font = (scale = 1) => `${11 * scale}px system-ui, sans-serif`;
  const shortestDrag = 8; // px

  function add(parent, tag, className = '', text = '') {
    return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
  }

  function button(parent, text, label, press) {
    return Object.assign(add(parent, 'button', '', text), { type: 'button', title: label, ariaLabel: label, onclick: press });
  }

  const show = (value, digits = 5) => (Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : '-');

  function tickText(value) {
    const rounded = Number(value.toPrecision(15));
    const [plain, short] = [String(rounded), rounded.toExponential().replace('+', '')];
    const extreme = Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6;
    return (extreme && short.length < plain.length ? short : plain).replace('-', '\u2212');
  }

  const axis = more => ({
    stroke: ink, font: font(), labelFont: font(12 / 11), labelSize: 18, gap: 3, space: 28,
    ticks: { show: false }, grid: { stroke: '#e9ecf0', width: 1 }, border: { show: true, stroke: '#c8ced6', width: 1 },
    values: (_, ticks) => ticks.map(tickText), ...more,
  });

  // Ticks along the bottom stand as far apart as their longest label needs.
  const spaceAcross = (_, __, min, max) =>
    48 + 7 * Math.max(0, Math.log10(Math.max(Math.abs(min), Math.abs(max), 1) / (max - min)));

  // The lowest and highest finite value. With none, the first is above the second.
  function extent(values, first = 0, last = values.length - 1) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = first; i <= last; i++) {
      if (Number.isFinite(values[i])) {
        [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
      }
    }
    return [low, high];
  }

  function padded([low, high], share = 0.06) {
    if (!(low <= high)) {
      return [-1, 1];
    }
    const size = Math.max(Math.abs(low), Math.abs(high));
    const margin = high - low > 1e-9 * size ? share * (high - low) : 0.1 * size || 1;
    return [low - margin, high + margin];
  }

  // Narrower than this, a double cannot tell the ticks apart.
  const drawable = ([low, high]) => high - low > 1e-13 * Math.max(Math.abs(low), Math.abs(high), 1e-3);

  // The legend is part of the page's flow, so it wraps on a narrow screen and never covers the plot.
  function heading(parent, title, keys, toggle) {
    const line = add(parent, 'div', 'plot-heading');
    add(line, 'b', 'plot-text', title);
    const legend = add(line, 'div', 'plot-legend');
    keys.forEach((key, index) => {
      const entry = button(legend, '', `Show or hide ${key.name}`, () => {
        entry.ariaPressed = String(entry.ariaPressed === 'false');
        toggle(index, entry.ariaPressed === 'true');
      });
      entry.ariaPressed = 'true';
      Object.assign(add(entry, 'i', 'plot-swatch').style, { background: key.colour, height: `${Math.max(2, key.width)}px` });
      add(entry, 'span', 'plot-text', key.name);
    });
    return legend;
  }

  // Makes a uPlot that is always as wide as its parent. Its own legend and mouse-only zoom are replaced by ours.
  function create(parent, options, data) {
    const holder = add(parent, 'div', 'plot-area');
    const width = () => Math.max(160, holder.clientWidth);
    const none = () => null;
    const cursor = { y: false, points: { show: false }, bind: { mousedown: none, dblclick: none }, ...options.cursor };
    const plot = new uPlot({ ...options, width: width(), legend: { show: false }, cursor }, data, holder);
    const watcher = new ResizeObserver(() => plot.width === width() || plot.setSize({ width: width(), height: options.height }));
    watcher.observe(holder);
    (plot.hooks.destroy ??= []).push(() => watcher.disconnect());
    return plot;
  }

  function pointer(plot, event) {
    const box = plot.over.getBoundingClientRect();
    const within = (value, size) => Math.min(size, Math.max(0, value));
    return { x: within(event.clientX - box.left, box.width), y: within(event.clientY - box.top, box.height) };
  }

  // A drag with a mouse or a finger selects a range across, a range up, or a box. With Shift held, it pans.
  function onDrag(plot, { zoom, pan, reset }) {
    let start = null;
    const selection = event => {
      const now = pointer(plot, event);
      const [across, up] = [Math.abs(now.x - start.x), Math.abs(now.y - start.y)];
      const span = (along, other, a, b) =>
        (along >= (along >= other ? shortestDrag : 3 * shortestDrag) ? [Math.min(a, b), Math.max(a, b)] : null);
      return [span(across, up, start.x, now.x), event.pointerType === 'touch' ? null : span(up, across, start.y, now.y)];
    };
    const shade = ([x, y]) => {
      const [left, right] = x ?? [0, y ? plot.over.clientWidth : 0];
      const [top, bottom] = y ?? [0, plot.over.clientHeight];
      plot.setSelect({ left, top, width: right - left, height: bottom - top }, false);
    };
    const end = () => {
      start = null;
      shade([null, null]);
    };
    plot.over.onpointerdown = event => {
      if (event.button === 0) {
        start = { ...pointer(plot, event), pans: event.shiftKey };
        plot.over.setPointerCapture(event.pointerId);
      }
    };
    plot.over.onpointermove = event => {
      if (start?.pans) {
        const now = pointer(plot, event);
        pan((start.x - now.x) / plot.over.clientWidth, (now.y - start.y) / plot.over.clientHeight);
        Object.assign(start, now);
      } else if (start) {
        shade(selection(event));
      }
    };
    plot.over.onpointerup = event => {
      const [x, y] = start && !start.pans ? selection(event) : [];
      end();
      if (x || y) {
        zoom(x?.map(at => plot.posToVal(at, 'x')), y?.map(at => plot.posToVal(at, 'y')).reverse());
      }
    };
    plot.over.onpointercancel = end;
    plot.over.ondblclick = reset;
  }

  // Shows describe(x, y), which is a list of { text, colour } or null, beside the pointer. Returns what refreshes it.
  function onHover(plot, describe) {
    const tip = Object.assign(add(plot.over, 'div', 'plot-readout'), { hidden: true });
    let at = null;
    function refresh() {
      const lines = at && describe(at.x, at.y);
      tip.hidden = !lines;
      if (lines) {
        tip.replaceChildren();
        lines.forEach(line => (add(tip, 'div', '', line.text).style.color = line.colour ?? ink));
        const fits = at.x + 12 + tip.offsetWidth <= plot.over.clientWidth;
        tip.style.left = `${fits ? at.x + 12 : Math.max(-plot.over.offsetLeft, at.x - 12 - tip.offsetWidth)}px`;
      }
    }
    plot.over.addEventListener('mousemove', event => refresh(at = pointer(plot, event)));
    plot.over.addEventListener('mouseleave', () => refresh(at = null));
    return refresh;
  }

  // Runs draw(context, x, y) in CSS pixels, clipped to the plot. x and y turn values into positions.
  function paint(plot, draw) {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const place = scale => value => Math.max(-1e5, Math.min(1e5, plot.valToPos(value, scale, true) / ratio));
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.scale(ratio, ratio);
    Object.assign(ctx, { lineWidth: 1, font: font() });
    draw(ctx, place('x'), place('y'));
    ctx.restore();
  }

  function zeroLine(plot) {
    paint(plot, (context, x, y) => {
      context.fillStyle = '#c8ced6';
      context.fillRect(0, Math.round(y(0)), plot.width, 1);
    });
  }

  // Downloads an element's plots, titles and legends as they are laid out now.
  function savePicture(element) {
    const frame = element.getBoundingClientRect();
    const canvas = Object.assign(document.createElement('canvas'), {
      width: frame.width * uPlot.pxRatio, height: frame.height * uPlot.pxRatio,
    });
    const context = canvas.getContext('2d');
    context.scale(uPlot.pxRatio, uPlot.pxRatio);
    Object.assign(context, { fillStyle: '#fff', textBaseline: 'middle' }).fillRect(0, 0, frame.width, frame.height);
    for (const part of element.querySelectorAll('canvas, .plot-text, .plot-swatch')) {
      const [box, style] = [part.getBoundingClientRect(), getComputedStyle(part)];
      const [x, y] = [box.left - frame.left, box.top - frame.top];
      context.globalAlpha = part.closest('[aria-pressed=false]') ? 0.35 : 1;
      if (part.matches('canvas')) {
        context.drawImage(part, x, y, box.width, box.height);
      } else if (part.matches('.plot-swatch')) {
        Object.assign(context, { fillStyle: style.backgroundColor }).fillRect(x, y, box.width, box.height);
      } else {
        Object.assign(context, { fillStyle: ink, font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}` })
          .fillText(part.textContent, x, y + box.height / 2, box.width);
      }
    }
    Object.assign(document.createElement('a'), { href: canvas.toDataURL(), download: 'plot.png' }).click();
  }

  const shifted = ([low, high], share) => [low + share * (high - low), high + share * (high - low)];

  return {
    colours, green, red, add, button, show, tickText, axis, spaceAcross, extent, padded, drawable, shifted,
    heading, create, onDrag, onHover, paint, zeroLine, savePicture,
  };
})();
