// The pictures and tables on the page. Each keeps its place from one answer to the next.
import { byId, element, holdingPlace, save } from './dom.js';

export interface Card {
  id: string;
  /** That of its file, if it is not the id. */
  name?: string;
  kind: 'svg' | 'csv';
  /** What it is made from, if that often stays the same and drawing is slow. */
  source?: unknown;
  /** Whether a newer one is on its way. */
  isWaiting?: boolean;
  content(width: number): Node;
  file(width: number): string;
}

interface Placed {
  card: Card;
  frame: HTMLElement;
  body: HTMLElement;
}

/** The share of a frame that drawing may take, so that a slider never sticks. */
const DRAWING_MS = 8;
/** Half the width of an A4 page, inside its margins. */
const PRINTED_WIDTH = 350;
const TYPES = { svg: 'image/svg+xml', csv: 'text/csv' };

const placed = new Map<string, Placed>();
/** Those that wait to be drawn, the longest first. */
const undrawn = new Set<Placed>();
let isFrameDue = false;

const widthOf = ({ body }: Placed): number => Math.max(280, Math.min(4000, body.clientWidth));

function draw(one: Placed, width = widthOf(one)): void {
  undrawn.delete(one);
  try {
    one.body.replaceChildren(one.card.content(width));
  } catch (error) {
    const reason = `The picture “${one.card.id}” cannot be drawn: ${(error as Error).message}`;
    one.body.replaceChildren(element('p', { className: 'hint' }, reason));
  }
}

function isInSight({ frame }: Placed): boolean {
  const { top, bottom } = frame.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** Draws a few cards in each frame, those in sight first. */
function drawSoon(): void {
  if (isFrameDue) return;
  isFrameDue = true;
  requestAnimationFrame(() => {
    const deadline = performance.now() + DRAWING_MS;
    const inSight = [...undrawn].filter(isInSight);
    const turns = (inSight.length > 0 ? inSight : [...undrawn]).map((one) => ({ one, width: widthOf(one) }));
    holdingPlace(() => {
      for (const [at, { one, width }] of turns.entries())
        if (at === 0 || performance.now() < deadline) draw(one, width);
    });
    isFrameDue = false;
    if (undrawn.size > 0) drawSoon();
  });
}

function place(card: Card, previous?: Placed): Placed {
  const { id, kind, name = id } = card;
  const body = element('div');
  const onclick = () => save(`${name}.${kind}`, one.card.file(widthOf(one)), TYPES[kind]);
  const button = element('button', { type: 'button', className: 'save', onclick }, `Save as ${kind.toUpperCase()}`);
  const frame = element(kind === 'svg' ? 'figure' : 'section', { id, className: 'card' }, body, button);
  if (previous?.card.kind === kind) previous.frame.after(frame);
  else byId(kind === 'svg' ? 'pictures' : 'tables').prepend(frame);
  const one = { card, frame, body };
  placed.set(id, one);
  draw(one);
  return one;
}

function markWaiting({ frame }: Placed, isWaiting: boolean): void {
  frame.classList.toggle('waiting', isWaiting);
  frame.inert = isWaiting;
}

/** Shows these cards. If `moreMayCome`, the others stay too, marked as waiting, so that the page does not jump. */
export function showCards(cards: readonly Card[], moreMayCome: boolean): void {
  for (const [id, one] of placed) {
    if (cards.some((card) => card.id === id)) continue;
    markWaiting(one, true);
    if (moreMayCome) continue;
    one.frame.remove();
    placed.delete(id);
    undrawn.delete(one);
  }
  let previous: Placed | undefined;
  for (const card of cards) {
    const one = placed.get(card.id);
    if (one && (card.source === undefined || card.source !== one.card.source)) undrawn.add(one);
    previous = one ? Object.assign(one, { card }) : place(card, previous);
    markWaiting(previous, card.isWaiting ?? false);
  }
  drawSoon();
}

// Pictures are drawn for their width, so that their text keeps its size on a phone and on paper.
function redrawAll(): void {
  for (const one of placed.values()) undrawn.add(one);
  drawSoon();
}

let drawnWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width !== drawnWidth) redrawAll();
  drawnWidth = contentRect.width;
}).observe(byId('results'));
addEventListener('afterprint', redrawAll);
addEventListener('beforeprint', () => {
  for (const one of placed.values()) draw(one, PRINTED_WIDTH);
});
