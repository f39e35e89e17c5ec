import { ChipYieldError } from '../checks/error.js';

/** An input that is being read. It says where a fault lies, and gathers what is doubtful. */
export class Input {
  /** Where the reader is, such as `line 7`, or `null` for a fault of the whole input. Only a message calls it. */
  place: (() => string) | null = null;
  /** The causes of a warning that concern all that is read from it. */
  readonly warnings = new Set<string>();

  /** `path` is that of the argument, and `name` is what messages call this input. */
  constructor(
    readonly path: string,
    readonly name = path,
  ) {}

  fail(fault: string): never {
    throw new ChipYieldError(this.path, `${this.name}${this.place ? `, ${this.place()}` : ''}: ${fault}`);
  }
}
