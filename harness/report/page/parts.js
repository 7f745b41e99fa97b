// What the other scripts build with. Text only ever enters the page as text nodes, never as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child !== null && child !== false && child !== ''));
  return node;
}

function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

// A heading that starts with a blank stands over numbers.
function table(headings, body) {
  const heading = (text) => html('th', { class: text.startsWith(' ') ? 'number' : undefined }, text.trim());
  return html('div', { class: 'scroll' },
    html('table', {}, html('thead', {}, html('tr', {}, headings.map(heading))), body));
}

function cell(content, style) {
  return html('td', { class: style }, content);
}

function badge(style, text) {
  return html('span', { class: `badge ${style}` }, text);
}

function sayCount(count) {
  return count.toLocaleString('en-US');
}

function sayHex(value, digits) {
  return `${value.toString(16).toUpperCase().padStart(digits, '0')}h`;
}

function sayTime(ns) {
  if (ns === null) return '–';
  const size = Math.abs(ns);
  const [scale, unit] = size < 1e4 ? [1, 'ns'] : size < 1e6 ? [1e3, 'µs'] : size < 1e9 ? [1e6, 'ms'] : [1e9, 's'];
  return `${Number((ns / scale).toFixed(3))} ${unit}`;
}

function sayMoment(ns) {
  return `${(Math.floor(ns) / 1e6).toFixed(6)} ms`;
}
