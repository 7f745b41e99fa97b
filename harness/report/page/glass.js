// The screen, with a slider through its history.

const IDLE_INK = 0.07;

function rowBytes(frame) {
  return Math.ceil(frame.width / 8);
}

function fromHex(hex) {
  return Uint8Array.from({ length: hex.length / 2 }, (_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

// Each frame holds only the bytes that differ from the one before; in colour, a PNG file.
function developFrames(frames) {
  let bytes = new Uint8Array(0);
  return frames.map((frame) => {
    if (frame.colour) return { ...frame, picture: createImageBitmap(new Blob([fromHex(frame.hex)])) };
    const before = bytes;
    bytes = new Uint8Array(rowBytes(frame) * frame.height);
    bytes.set(before.subarray(0, bytes.length));
    bytes.set(fromHex(frame.hex), frame.offset);
    return { ...frame, bytes };
  });
}

function dotPosition(axis, dots, dot) {
  return axis.border + dot * axis.pitch + Math.floor((dot * axis.cells) / dots) * axis.cellGap;
}

function glassSize(axis, dots) {
  return dotPosition(axis, dots, dots - 1) + axis.pitch + axis.border;
}

// At the display's own resolution: a browser that shrinks a canvas drops the thin gaps unevenly.
function paintGlass(canvas, glass, frame) {
  const [width, height] = [glassSize(glass.x, frame.width), glassSize(glass.y, frame.height)];
  const scale = (canvas.clientWidth * devicePixelRatio) / width || 1;
  const colour = (rgb) => `#${rgb.toString(16).padStart(6, '0')}`;
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  const pen = canvas.getContext('2d');
  pen.fillStyle = colour(glass.paper);
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.fillStyle = colour(glass.ink);
  pen.scale(scale, scale);
  canvas.frame = frame;
  if (frame.colour) {
    frame.picture.then((picture) => {
      if (canvas.frame !== frame) return;
      pen.imageSmoothingEnabled = false;
      pen.drawImage(picture, glass.x.border, glass.y.border, frame.width * glass.x.pitch, frame.height * glass.y.pitch);
    });
    return;
  }
  for (let y = 0; y < frame.height; y++) {
    for (let x = 0; x < frame.width; x++) {
      const row = y * rowBytes(frame);
      pen.globalAlpha = frame.bytes[row + (x >> 3)] & (0x80 >> (x & 7)) ? 1 : IDLE_INK;
      pen.fillRect(dotPosition(glass.x, frame.width, x), dotPosition(glass.y, frame.height, y),
        glass.x.dot, glass.y.dot);
    }
  }
}

// Returns the element, and a function that winds it to a time.
function screenViewer(run) {
  const frames = developFrames(run.film.frames);
  const last = frames.length - 1;
  const canvas = html('canvas', { role: 'img', 'aria-label': 'The screen' });
  const caption = html('output', {});
  const slider = html('input', {
    type: 'range', min: 0, max: last, 'aria-label': 'History of the screen',
    input: () => show(Number(slider.value)),
  });
  function show(index) {
    const frame = frames[index];
    slider.value = index;
    paintGlass(canvas, run.glass, frame);
    caption.textContent = `${index === last ? 'Final picture' : `Picture ${index + 1} of ${last + 1}`}, ` +
      `from ${sayMoment(frame.ns)}, after transfer ${sayCount(frame.transfers)}` +
      `${frame.on ? '' : '; the display is off'}`;
  }
  show(last);
  new ResizeObserver(() => show(Number(slider.value))).observe(slider);
  slider.disabled = last === 0;
  const rows = run.report.screen.rows;
  const { width, height, colour } = frames[last];
  const widest = colour ? (480 * width) / height : Math.max(glassSize(run.glass.x, width) / 3, 540);
  const element = html('figure', { class: 'screen', style: `max-width: ${widest}px` },
    html('div', { class: 'bezel' }, canvas), slider,
    html('figcaption', {}, caption, run.film.thinned && html('div', {}, 'Some brief pictures are left out.')),
    rows !== undefined && html('details', {}, html('summary', {}, 'Final rows as text'),
      html('pre', {}, rows.join('\n')),
      html('p', { class: 'faint' }, "The font is lcdcheck's own, not the chip's mask.")));
  function windTo(ns) {
    show(Math.max(frames.filter((frame) => frame.ns <= ns).length - 1, 0));
    element.scrollIntoView({ block: 'nearest' });
  }
  return { element, windTo };
}
