/** What a result may say of itself. */
export interface Warned {
  /** Why this answer may mislead, and what to do: a sentence for each cause, one to a line. Most results have none. */
  warning?: string;
}

/** The `warning` of a result that has these causes, or was made from things with these warnings. Spread it in. */
export function warningOf(...causes: readonly (string | undefined)[]): Warned {
  const lines = new Set(causes.flatMap((cause) => (cause ? cause.split('\n') : [])));
  return lines.size > 0 ? { warning: [...lines].join('\n') } : {};
}
