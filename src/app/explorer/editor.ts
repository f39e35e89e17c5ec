// The design's text, in CodeMirror.
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { json } from '@codemirror/legacy-modes/mode/javascript';
import { setDiagnostics } from '@codemirror/lint';
import { type ChangeSpec, Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter, tags } from '@lezer/highlight';
import { byId } from './dom.js';
import type { Arrival, Store } from './state.js';

/** The one stretch in which two texts differ, so that the cursor and the scroll stay where they are. */
function difference(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

export class Editor {
  private readonly view: EditorView;
  private readonly frame = byId<HTMLDetailsElement>('editor');
  private fault = '';

  constructor(store: Store) {
    const onEdit = EditorView.updateListener.of(({ docChanged, transactions, startState, state, changes }) => {
      if (!docChanged || transactions.some((one) => one.annotation(Transaction.remote))) return;
      // To type over most of the text may be a slip, which Back must undo alone.
      let kept = 0;
      changes.iterGaps((_old, _new, length) => (kept += length));
      if (kept < startState.doc.length / 2) store.endStep();
      store.change({ text: state.doc.toString(), warning: undefined }, this);
    });
    this.view = new EditorView({
      parent: byId('text'),
      doc: store.state.text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        // The plain JSON mode knows no comments.
        StreamLanguage.define({ ...json, tokenTable: { property: tags.propertyName } }),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({
          id: 'design',
          'aria-label': 'The design, in JSON',
          'aria-describedby': 'design-error',
        }),
        onEdit,
      ],
    });
    this.frame.ontoggle = () => {
      this.show(store.state.text, 'opened');
      this.mark(this.fault);
    };
  }

  /** What other controls change can be undone here too, a step at a time. A closed editor would only slow a drag. */
  show(text: string, arrival: Arrival): void {
    if (!this.frame.open) return;
    const [old, wanted] = [this.view.state.doc, this.view.state.toText(text)].map(String);
    if (old === wanted) return;
    const apart = arrival === 'continued' ? [] : [isolateHistory.of('before')];
    this.view.dispatch({ changes: difference(old, wanted), annotations: [Transaction.remote.of(true), ...apart] });
  }

  /** Marks the line that a message names, and no other. */
  mark(message: string): void {
    const isClean = message === '' && this.fault === '';
    this.fault = message;
    if (isClean) return;
    const { state } = this.view;
    const number = Number(/^line (\d+)/.exec(message)?.[1]);
    const lines = number <= state.doc.lines ? [state.doc.line(number)] : [];
    const marks = lines.map(({ to, text }) => ({
      from: to - text.trimStart().length,
      to,
      severity: 'error' as const,
      message,
    }));
    this.view.dispatch(setDiagnostics(state, marks));
  }
}
