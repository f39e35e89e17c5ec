import ts from 'typescript';
import { expect, test } from 'vitest';

test('programs as users write them compile in strict TypeScript', () => {
  const program = ts.createProgram(['test/package/usage.mts'], {
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  });
  const errors = ts.getPreEmitDiagnostics(program);
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
