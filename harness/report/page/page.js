// Lays out the page from the run that harness/report/page/format.c recorded.

const SEVERITY_STYLES = { error: 'bad', warning: 'doubt', allowed: 'plain' };

function section(id, title, ...content) {
  return html('section', { id }, html('h2', {}, title), content);
}

function definitions(pairs) {
  return html('dl', {}, pairs.filter(([, text]) => text !== '')
    .map(([label, text, style]) => [html('dt', { class: style }, label), html('dd', {}, text)]));
}

function switchTheme() {
  const root = document.documentElement;
  root.dataset.theme = getComputedStyle(root).colorScheme === 'dark' ? 'light' : 'dark';
}

function header({ report, phrases }) {
  return html('header', {},
    html('div', { class: `verdict ${report.verdict === 'pass' ? 'good' : 'bad'}` }, report.verdict.toUpperCase()),
    html('div', { class: 'title' },
      html('h1', {}, report.name || report.module), html('p', {}, `${phrases.part}: ${phrases.outcome}`)),
    html('button', { id: 'theme', click: switchTheme }, 'Light / dark'));
}

function intendedScreen({ on, rows, pixels }) {
  const dark = (row, y) => [...row.matchAll(/#+/g)].map((run) => `M${run.index} ${y}h${run[0].length}v1H${run.index}z`);
  return html('div', {}, `had no write been lost to busy${on ? '' : ' (display off)'}:`,
    rows ? html('pre', { class: 'intended' }, rows.join('\n'))
      : svg('svg', { class: 'intended', viewBox: `0 0 ${pixels[0].length} ${pixels.length}`, width: 2 * pixels[0].length },
        svg('path', { d: pixels.flatMap(dark).join('') })));
}

function summary({ report }, screen) {
  const notes = report.notes.map((note) => [note.label, note.text, note.kind === 'warning' ? 'doubt' : undefined]);
  if (report.intended_screen) notes.push(['meant', intendedScreen(report.intended_screen), 'doubt']);
  return html('section', { id: 'screen', class: 'summary' }, screen.element, notes.length > 0 && definitions(notes));
}

function findingCard(finding, extra, screen, log, host) {
  const style = SEVERITY_STYLES[finding.severity];
  return html('article', { class: `finding ${style}`, id: `finding-${finding.rule}` },
    html('h3', {}, badge(style, finding.severity), ' ', extra.title),
    html('p', { class: 'message' }, finding.message),
    html('p', { class: 'faint' }, extra.occasion),
    finding.more !== '' && html('pre', {}, finding.more),
    finding.fix !== '' && html('p', { class: 'fix' }, html('strong', {}, 'Fix: '), finding.fix),
    timingDiagram({ ...finding, maximum: extra.maximum }, withHost(extra.diagram, host)),
    html('div', { class: 'actions' },
      html('details', {}, html('summary', {}, 'About this rule'), html('p', {}, extra.explanation)),
      html('button', { click: () => screen.windTo(finding.first_ns) }, 'Screen at this time'),
      html('button', { click: () => log.goTo(finding) }, 'Find in the log')));
}

// The limit stands at one place in every row, and the bar is the worst value in proportion to it.
function marginBar(window) {
  if (window.worst_ns === null) return html('span', { class: 'faint' }, window.checked > 0 ? '' : 'never arose');
  const share = window.margin_ns === 0 ? 1 : 1 + window.margin_ns / window.limit_ns;
  const style = window.violations > 0 ? 'bad' : window.unsure > 0 ? 'doubt' : 'good';
  const width = (100 * Math.min(Math.max(share, 0.02), 3)) / 3;
  return html('div', { class: 'bar' },
    html('div', { class: `${style}${share > 3 ? ' beyond' : ''}`, style: `width: ${width}%` }));
}

function evidence(window, proofs) {
  if (window.violations > 0) return badge('bad', `${sayCount(window.violations)} broken`);
  if (window.writes && proofs?.[window.rule] === 'proved') {
    return [badge('good', 'proved'), window.reads && ' for writes'];
  }
  return window.checked > 0 ? badge('plain', 'tested') : badge('never', 'not checked');
}

function windowRow(window, name, proofs) {
  const broken = window.violations > 0;
  return html('tr', { class: window.checked > 0 ? undefined : 'faint' },
    cell(broken ? html('a', { href: `#finding-${window.rule}` }, name) : name), cell(window.symbol),
    cell([window.assumed && badge('plain', 'assumed'), window.overridden && badge('plain', 'overridden'),
      ' ', sayTime(window.limit_ns)], 'number'),
    cell(sayTime(window.worst_ns), 'number'), cell(sayTime(window.margin_ns), broken ? 'number bad' : 'number'),
    cell(marginBar(window), 'wide'), cell(sayCount(window.checked), 'number'),
    cell([evidence(window, proofs), ' ',
      window.unsure > 0 && badge('doubt', `${sayCount(window.unsure)} unsure`)]));
}

function marginsSection({ report, phrases }) {
  const modules = (fitting) => {
    const chips = report.margins.modules.map((fit, index) => fit.fits === fitting &&
      badge(fitting ? 'good' : 'bad', phrases.modules[index] + (fitting ? '' : `: ${fit.cause}`))).filter(Boolean);
    return chips.length > 0 ? html('div', { class: 'chips' }, chips) : '';
  };
  return section('margins', 'Margins',
    table(['Window', 'Symbol', ' Limit', ' Worst', ' Margin', 'Worst against the limit', ' Checked', 'Evidence'],
      html('tbody', {}, report.windows.map((window, index) => windowRow(window, phrases.windows[index], report.proofs)))),
    definitions([['limits from', phrases.source], ['oscillator', phrases.oscillator], ['clock', phrases.clock],
      ['also fits', modules(true)], ['fails on', modules(false)],
      ['not checked', report.not_checked.map((entry) => html('div', {}, `${entry.rule}: ${entry.reason}`))]]));
}

function cornersSection({ report }) {
  const row = (corner) => html('tr', {}, cell(corner.name),
    cell(badge(corner.verdict === 'pass' ? 'good' : 'bad', corner.verdict)),
    cell(corner.same_screen ? 'same' : badge('bad', 'differs')), cell(corner.cause, 'wide prose'));
  return section('corners', 'Corners',
    table(['Corner', 'Verdict', 'Screen', 'Cause'], html('tbody', {}, report.corners.map(row))));
}

function sweepSection({ report }) {
  const row = (point) => html('tr', {}, cell(Object.entries(point.values).map((pair) => pair.join('=')).join(' ')),
    cell(badge(point.verdict === 'pass' ? 'good' : 'bad', point.verdict)), cell(point.cause, 'wide prose'));
  return section('sweep', 'Sweep', table(['Point', 'Verdict', 'Cause'], html('tbody', {}, report.sweep.map(row))));
}

function inputsSection({ report: { inputs } }) {
  const row = (file) => html('tr', {}, cell(file.path, 'wide prose'), cell(file.sha256, 'digest'));
  return section('inputs', 'Inputs',
    definitions([['lcdcheck', inputs.version], ['command', [inputs.command, ...inputs.options].join(' ')],
      ['parameters', inputs.parameters.join(', ')], ['seed', inputs.seed], ['overridden', inputs.overridden.join(', ')],
      ...Object.entries(inputs.tools)]),
    table(['File', 'SHA-256'], html('tbody', {}, inputs.files.map(row))));
}

function logRow(entry, chips, screen) {
  const [number, ns, chip, read, data, value, address, lost, text, broken] = entry;
  return html('tr', { 'data-number': number, click: () => getSelection().isCollapsed && screen.windTo(ns) },
    cell(sayCount(number), 'number faint'), cell(sayMoment(ns), 'number'), chips > 1 && cell(String(chip), 'number'),
    cell(`${read ? 'read' : 'write'} ${data ? 'data' : 'control'}`), cell(sayHex(value, 2), 'number'),
    cell(sayHex(address, 2), 'number'),
    cell([text, ' ', lost === 1 && badge('bad', 'lost'), broken.map((rule) => [' ', badge('doubt', rule)])], 'wide'));
}

// Returns the element, and a function that shows a finding's first transfer.
function transferLog(run, screen) {
  const rows = run.log.flatMap((entry, index) => {
    const missing = entry[0] - (run.log[index - 1]?.[0] ?? 0) - 1;
    const gap = `${sayCount(missing)} transfers are left out; --log writes them all`;
    return [missing > 0 && html('tr', { class: 'gap' }, html('td', { colspan: 7 }, gap)),
      logRow(entry, run.chips, screen)];
  }).filter(Boolean);
  const filter = html('input', {
    type: 'search', placeholder: 'Filter: busy, lost, DDRAM, 38h', 'aria-label': 'Filter the transfers',
    input: applyFilter,
  });
  function applyFilter() {
    const wanted = filter.value.toLowerCase();
    for (const row of rows) row.hidden = !row.textContent.toLowerCase().includes(wanted) && row.className !== 'gap';
  }
  function goTo(finding) {
    const entry = run.log.find((candidate) => candidate[9].includes(finding.rule)) ??
      run.log.filter((candidate) => candidate[1] <= finding.first_ns).pop();
    filter.value = '';
    applyFilter();
    for (const row of rows) {
      const found = row.dataset.number === String(entry?.[0]);
      if (row.classList.toggle('found', found)) row.scrollIntoView({ block: 'center' });
    }
  }
  const headings = [' #', ' Time', run.chips > 1 && ' Chip', 'Access', ' Value', ' Address', 'Meaning'].filter(Boolean);
  const element = section('log', `Transfers (${sayCount(run.report.transfers)})`,
    html('p', { class: 'actions' }, filter,
      html('span', { class: 'faint' }, 'Click a row to see the screen at that time.')),
    table(headings, html('tbody', {}, rows)));
  return { element, goTo };
}

function coverageSection({ report }) {
  const kinds = ['instructions', 'modes', 'windows'].map((kind) => {
    const { exercised, never } = report.coverage[0][kind];
    return [html('h3', {}, `${exercised.length} of ${exercised.length + never.length} ${kind}`),
      html('div', { class: 'chips' }, exercised.map((name) => badge('good', `✓ ${name}`)),
        never.map((name) => badge('never', name)))];
  });
  return section('coverage', 'Coverage', kinds);
}

function buildPage(run) {
  const { report } = run;
  const screen = screenViewer(run);
  const log = transferLog(run, screen);
  const cards = report.findings.map((finding, index) =>
    findingCard(finding, run.findings[index], screen, log, run.host));
  const active = report.transfers > 0;
  return html('main', {}, header(run), summary(run, screen),
    cards.length > 0 && section('findings', 'Findings', cards),
    report.corners.length > 0 && cornersSection(run),
    report.sweep && sweepSection(run),
    active && [marginsSection(run), log.element, coverageSection(run)],
    report.inputs && inputsSection(run),
    html('footer', {}, `lcdcheck ${run.version}`));
}

document.querySelector('main').replaceWith(buildPage(JSON.parse(document.getElementById('run').textContent)));
