// The timing diagram of a finding: the real edges, with the measured and the required interval.

const DIAGRAM = { width: 1000, left: 64, top: 52, lane: 32, swing: 20, axis: 26, letter: 7.4 };

// Where the measured interval starts, and where it should have ended.
function intervalOf(finding) {
  const at = finding.first_ns;
  if (finding.measured_ns === null || finding.limit_ns === null) return { from: finding.from_ns, at, due: null };
  const lacking = finding.limit_ns - finding.measured_ns;
  return { from: finding.from_ns, at, due: Math.max(at + lacking, finding.from_ns) };
}

function strobeEdges(lanes) {
  return lanes.filter((lane) => lane.kind === 'strobe')
    .flatMap((lane) => lane.changes.slice(1).map(([time]) => time)).sort((a, b) => a - b);
}

// The interval, and the strobe edges next to it unless they would dwarf it.
function firstView(interval, diagram) {
  const edges = strobeEdges(diagram.lanes);
  let start = interval.from;
  let end = Math.max(interval.at, interval.due ?? 0);
  const reach = end > start ? 12 * (end - start) : Infinity;
  const earlier = edges.filter((time) => time < start && start - time <= reach);
  const later = edges.find((time) => time > end && time - end <= Math.min(reach, 1000));
  start = earlier[earlier.length - (end > start ? 1 : 2)] ?? earlier[0] ?? start;
  end = later ?? end;
  const padding = Math.max((end - start) * 0.2, 5);
  return { start: Math.max(start - padding, 0), end: end + padding };
}

function busLabel(levels) {
  if (/^[01]+$/.test(levels)) return sayHex(parseInt(levels, 2), Math.ceil(levels.length / 4));
  return /^(.)\1*$/.test(levels) ? levels[0] : levels;
}

function drawBox(left, right, top, label, style) {
  const slant = Math.min(3, (right - left) / 2);
  const middle = top + DIAGRAM.swing / 2;
  const bottom = top + DIAGRAM.swing;
  const outline = `M${left},${middle}L${left + slant},${top}H${right - slant}L${right},${middle}` +
    `L${right - slant},${bottom}H${left + slant}Z`;
  return [
    svg('path', { d: outline, class: `box ${style}` }, svg('title', {}, label)),
    right - left > label.length * DIAGRAM.letter + 8 &&
      svg('text', { x: (left + right) / 2, y: middle + 4, class: 'middle' }, label),
  ];
}

function drawStretch(lane, value, before, left, right, top) {
  const heights = { 1: top, 0: top + DIAGRAM.swing };
  if (/^(z+|none)$/.test(value)) {
    return svg('path', { d: `M${left},${top + DIAGRAM.swing / 2}H${right}`, class: 'floating' });
  }
  if (lane.kind === 'host') return drawBox(left, right, top, value, 'known');
  if (lane.kind === 'driver') return drawBox(left, right, top, value === 'chip' ? 'module' : value, value);
  if (lane.kind === 'bus' || !(value in heights)) {
    return drawBox(left, right, top, busLabel(value), /[xU]/.test(value) ? 'unknown' : 'known');
  }
  const d = `M${left},${heights[before] ?? heights[value]}V${heights[value]}H${right}`;
  const high = svg('rect', { x: left, y: top, width: right - left, height: DIAGRAM.swing, class: `high ${lane.kind}` });
  return [value === '1' && high, svg('path', { d, class: `wire ${lane.kind}` })];
}

function drawLane(lane, top, view, end, x) {
  const stretches = lane.changes.map(([time, value], index) => {
    const until = lane.changes[index + 1]?.[0] ?? end;
    if (until < view.start || time > view.end) return null;
    const before = time >= view.start ? lane.changes[index - 1]?.[1] : undefined;
    return drawStretch(lane, value, before, x(time), x(until), top);
  });
  return svg('g', { 'data-lane': lane.label },
    svg('text', { x: DIAGRAM.left - 10, y: top + 14, class: 'label' }, lane.label), stretches);
}

function drawInterval(left, right, y, label, style) {
  const fits = right + 8 + label.length * DIAGRAM.letter < DIAGRAM.width;
  const inside = !fits && left - DIAGRAM.left < label.length * DIAGRAM.letter + 8;
  const place = fits ? { x: right + 8, y: y + 4 }
    : inside ? { x: right - 8, y: y - 4, class: 'end' } : { x: left - 8, y: y + 4, class: 'end' };
  return svg('g', { class: style },
    svg('path', { d: `M${left},${y - 5}v10M${left},${y}H${right}M${right},${y - 5}v10` }),
    svg('text', place, label));
}

function drawMarks(finding, interval, x, bottom) {
  const [from, at] = [x(interval.from), x(interval.at)];
  const guide = (position, top, style) =>
    svg('path', { d: `M${position},${top}V${bottom}`, class: `guide ${style}` });
  if (interval.due === null) {
    return [guide(from, 34, 'measured'), guide(at, 34, 'measured'),
      drawInterval(from, at, 34, finding.rule, 'measured')];
  }
  const due = x(interval.due);
  const bound = `${finding.maximum ? 'allowed' : 'required'} ${sayTime(finding.limit_ns)}`;
  return [
    svg('rect', { x: Math.min(at, due), y: 40, width: Math.abs(due - at), height: bottom - 40, class: 'shortfall' }),
    guide(due, 14, 'required'), guide(from, 14, 'measured'), guide(at, 34, 'measured'),
    drawInterval(from, due, 14, finding.assumed ? `${bound} (assumed)` : bound, 'required'),
    drawInterval(from, at, 34, `measured ${sayTime(finding.measured_ns)}`, 'measured'),
  ];
}

// Round times, counted from the first of the two edges.
function drawAxis(origin, view, x, bottom) {
  const rough = (view.end - view.start) / 10;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * decade).find((size) => size >= rough);
  const ticks = [];
  for (let count = Math.ceil((view.start - origin) / step); origin + count * step < view.end; count++) {
    const position = x(origin + count * step);
    ticks.push(svg('path', { d: `M${position},${DIAGRAM.top - 6}V${bottom + 4}`, class: 'grid' }),
      position < DIAGRAM.width - 30 &&
        svg('text', { x: position, y: bottom + 18, class: 'middle faint' }, count === 0 ? '0' : sayTime(count * step)));
  }
  return ticks;
}

// A page keeps only so many edges on each side of a finding.
function drawGaps(diagram, view, x, bottom) {
  const stretches = [[view.start, diagram.lanes[0].changes[0][0]], [diagram.end_ns, view.end]];
  return stretches.filter(([start, end]) => x(end) - x(start) > 110).map(([start, end]) =>
    svg('text', { x: (x(start) + x(end)) / 2, y: (DIAGRAM.top + bottom) / 2, class: 'middle faint' }, 'not recorded'));
}

function drawDiagram(finding, diagram, interval, view) {
  const bottom = DIAGRAM.top + diagram.lanes.length * DIAGRAM.lane;
  const x = (time) => {
    const share = Math.min(Math.max((time - view.start) / (view.end - view.start), 0), 1);
    return Number((DIAGRAM.left + share * (DIAGRAM.width - DIAGRAM.left - 2)).toFixed(2));
  };
  const viewBox = `0 0 ${DIAGRAM.width} ${bottom + DIAGRAM.axis}`;
  return svg('svg', { viewBox, role: 'img', 'aria-label': finding.message },
    drawAxis(interval.from, view, x, bottom), drawMarks(finding, interval, x, bottom),
    drawGaps(diagram, view, x, bottom),
    diagram.lanes.map((lane, index) => drawLane(lane, DIAGRAM.top + index * DIAGRAM.lane, view, diagram.end_ns, x)));
}

// Adds the transfers on the core's own bus, which the run has as [from, to, text].
function withHost(diagram, transfers) {
  if (!transfers) return diagram;
  const changes = [[0, 'none'], ...transfers.flatMap(([from, to, text]) => [[from, text], [to, 'none']])];
  return { ...diagram, lanes: [...diagram.lanes, { label: 'host', kind: 'host', changes }] };
}

// Null where no pin had changed yet, or the finding was made long after its edges.
function timingDiagram(finding, diagram) {
  if (diagram.lanes.every((lane) => lane.changes.length < 2)) return null;
  const interval = intervalOf(finding);
  if (interval.at < diagram.lanes[0].changes[0][0]) return null;
  let view = firstView(interval, diagram);
  const frame = html('div', { class: 'scroll' }, drawDiagram(finding, diagram, interval, view));
  function zoom(factor) {
    const centre = (interval.from + interval.at) / 2;
    const scaled = (time) => Math.max(centre + (time - centre) * factor, 0);
    const next = { start: scaled(view.start), end: scaled(view.end) };
    view = next.end - next.start > 0.05 && next.end < 1e16 ? next : view;
    frame.replaceChildren(drawDiagram(finding, diagram, interval, view));
  }
  return html('figure', { class: 'diagram' }, frame,
    html('figcaption', {}, html('span', {}, `0 is ${sayMoment(interval.from)}`),
      html('button', { click: () => zoom(3) }, 'Zoom out'), html('button', { click: () => zoom(1 / 3) }, 'Zoom in')));
}
