/** What a result may say of itself. */
export interface Warned {
  /** Why this answer may mislead, and what to do: a sentence for each cause, one to a line. Most results have none. */
  warning?: string;
}

/** The lines of some warnings or reasons, each once. */
export function sentencesOf(...texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts.flatMap((text) => (text ? text.split('\n') : [])))];
}

/** The `warning` of a result that has these causes, or was made from things with these warnings. Spread it in. */
export function warningOf(...causes: readonly (string | undefined)[]): Warned {
  const sentences = sentencesOf(...causes);
  return sentences.length > 0 ? { warning: sentences.join('\n') } : {};
}
