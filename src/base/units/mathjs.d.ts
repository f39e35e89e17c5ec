// mathjs in one file, for which it ships no types. It loads several times faster than the main entry's thousand files.
declare module 'mathjs/lib/browser/math.js' {
  import type { MathJsInstance } from 'mathjs';

  const math: MathJsInstance;
  export default math;
}
