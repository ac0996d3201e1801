// Mermaid draws the arrows. A render per event would be quadratic, so only arrows not drawn before are rendered,
// a few at a time, and each is cut out of the picture to be placed in its row.
import mermaid from 'mermaid';
import { PREAMBLE } from '../../shared/diagram/mermaid.ts';
import { COLUMN, FIRST_COLUMN, LINE_Y } from './layout.ts';

const BATCH = 40;
const MOST_KEPT = 3000;
const ACTOR_WIDTH = 100;

export interface Drawing {
  line: SVGElement;
  label: SVGElement;
}

mermaid.initialize({
  startOnLoad: false,
  securityLevel: 'strict',
  suppressErrorRendering: true,
  sequence: {
    width: ACTOR_WIDTH,
    actorMargin: COLUMN - ACTOR_WIDTH,
    mirrorActors: false,
    // Mermaid adds this to a label's width to see if the columns must move apart. So they never do.
    wrapPadding: -10_000,
  },
});

const drawn = new Map<string, Promise<Drawing>>();
const waiting: { source: string; resolve(drawing: Drawing): void; reject(error: unknown): void }[] = [];
let rendering = false;

/** Moves the line to the top row, and leaves its looks to the page's styles. */
function cutOut(line: SVGElement, label: SVGElement): Drawing {
  const loopStart = /^M [\d.]+,([\d.]+)/.exec(line.getAttribute('d') ?? '')?.[1];
  const y = loopStart ? Number(loopStart) + 17 : Number(line.getAttribute('y1'));
  line.setAttribute('transform', `translate(${FIRST_COLUMN - ACTOR_WIDTH / 2} ${LINE_Y - y})`);
  for (const name of ['style', 'stroke', 'stroke-width', 'marker-end', 'data-id']) line.removeAttribute(name);
  for (const name of label.getAttributeNames()) if (name !== 'class') label.removeAttribute(name);
  return { line, label };
}

async function render(sources: string[]): Promise<Drawing[]> {
  const { svg } = await mermaid.render('arrows', [...PREAMBLE, ...sources].join('\n'));
  const picture = new DOMParser().parseFromString(svg, 'text/html');
  const lines = picture.querySelectorAll<SVGElement>('.messageLine0, .messageLine1');
  const labels = picture.querySelectorAll<SVGElement>('.messageText');
  if (lines.length !== sources.length || labels.length !== sources.length) {
    throw new Error(`Mermaid drew ${lines.length} arrows of ${sources.length}.`);
  }
  return [...lines].map((line, index) => cutOut(line, labels[index] as SVGElement));
}

async function renderWaiting(): Promise<void> {
  while (waiting.length) {
    const batch = waiting.splice(0, BATCH);
    await render(batch.map(({ source }) => source)).then(
      (drawings) => drawings.forEach((drawing, index) => batch[index]?.resolve(drawing)),
      (error) => batch.forEach(({ reject }) => reject(error)),
    );
  }
  rendering = false;
}

/** `source` is one message in Mermaid's syntax. The drawing is shared: clone its elements. */
export function drawArrow(source: string): Promise<Drawing> {
  const known = drawn.get(source);
  if (known) return known;
  const drawing = new Promise<Drawing>((resolve, reject) => waiting.push({ source, resolve, reject }));
  if (drawn.size >= MOST_KEPT) drawn.clear();
  drawn.set(source, drawing);
  if (!rendering) queueMicrotask(renderWaiting);
  rendering = true;
  return drawing;
}
