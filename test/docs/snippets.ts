// Runs a code example, and checks the results that it shows.
//
// A comment that ends the line of an expression, or comment lines below it that begin with `→`, show its value:
//   chipYield(chip); // 0.5483              numbers must match to the digits shown
//   best(rows); // { l2: 4, yield: 0.93 }   objects may leave keys out
//   chipYield({}); // throws: clustering is missing
// A value is a literal; prose may follow it after a comma or a space.
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import ts from 'typescript';

const AsyncFunction = (async () => {}).constructor;
const parse = (code) => ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest, true);

/** A number as written, with half a unit of its last digit. Whole numbers without an exponent are exact. */
class Shown {
  constructor(text) {
    const [, decimals = '', exponent] = /(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(text);
    this.value = Number(text);
    const exact = decimals === '' && exponent === undefined;
    this.slack = exact ? 1e-12 * Math.abs(this.value) : 0.5000001 * 10 ** (Number(exponent ?? 0) - decimals.length);
  }
}

function literal(node) {
  if (ts.isNumericLiteral(node) || ts.isPrefixUnaryExpression(node)) return new Shown(node.getText());
  if (ts.isStringLiteral(node)) return node.text;
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(literal);
  if (ts.isObjectLiteralExpression(node)) {
    return Object.fromEntries(node.properties.map(({ name, initializer }) => [name.text, literal(initializer)]));
  }
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  const words = { true: true, false: false, null: null, undefined, Infinity };
  if (Object.hasOwn(words, node.getText())) return words[node.getText()];
  throw new Error(`"${node.getText()}" is not a value; a comment in prose goes on a line of its own`);
}

function matches(actual, shown) {
  if (shown instanceof Shown) return typeof actual === 'number' && Math.abs(actual - shown.value) <= shown.slack;
  if (typeof shown !== 'object' || shown === null) return actual === shown;
  if (Array.isArray(shown) && actual?.length !== shown.length) return false;
  return actual != null && Object.keys(shown).every((key) => matches(actual[key], shown[key]));
}

async function checkClaim(evaluate, claim) {
  if (claim.startsWith('throws: ')) {
    const error = await evaluate().then(
      () => null,
      (thrown) => thrown,
    );
    if (error?.name === 'ChipYieldError' && error.message.includes(claim.slice('throws: '.length))) return;
    throw new Error(`The example shows "${claim}", but the outcome is ${error ?? 'no error'}`);
  }
  const actual = await evaluate();
  const shown = literal(parse(`[${claim}]`).statements[0].expression.elements[0]);
  if (!matches(actual, shown))
    throw new Error(`The example shows ${claim}, but the value is ${JSON.stringify(actual)}`);
}

function claimAfter(statement, code) {
  const rest = code.slice(statement.end);
  const text = /^ *\/\/ (.*)/.exec(rest)?.[1] ?? /^\n\/\/ → (.*(?:\n\/\/ {2}.*)*)/.exec(rest)?.[1];
  return text?.replaceAll(/\n\/\/ +/g, ' ');
}

function rewrite(statement, code) {
  if (ts.isImportDeclaration(statement)) {
    const names = statement.importClause.getText().replaceAll(' as ', ': ');
    return `var ${names} = await load(${statement.moduleSpecifier.getText()});`;
  }
  const claim = ts.isExpressionStatement(statement) && claimAfter(statement, code);
  if (!claim) return statement.getText();
  return `await checkClaim(async () => (${statement.expression.getText()}), ${JSON.stringify(claim)});`;
}

/** Runs `blocks` of `{ code, output? }` in order, in one scope. `output` is what the block must print. */
export async function runSnippets(blocks, load, scope = {}) {
  let printed = '';
  const sink = new Writable({
    write(chunk, _encoding, done) {
      printed += chunk;
      done();
    },
  });
  function checkOutput(output) {
    if (output !== undefined && printed.trim() !== output.trim()) {
      throw new Error(`The example shows\n${output}\nbut it prints\n${printed}`);
    }
    printed = '';
  }
  const body = blocks.flatMap(({ code, output }) => [
    ...parse(code).statements.map((statement) => rewrite(statement, code)),
    `checkOutput(${JSON.stringify(output)});`,
  ]);
  const names = { load, checkClaim, checkOutput, console: new Console({ stdout: sink, colorMode: false }), ...scope };
  await new AsyncFunction(...Object.keys(names), `'use strict'; {\n${body.join('\n')}\n}`)(...Object.values(names));
}
