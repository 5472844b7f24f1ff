// Format on save, in the style that the project names.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor, eventually } from './editor.mjs';

const editor = new Editor();
const FILE = 'src/Basket.java';

before(() => {
  const files = { [FILE]: 'class Basket{int size=1;}\n', 'bromo.toml': 'format-style = "google"\n' };
  const settings = { '[java]': { 'editor.formatOnSave': true } };
  return editor.open(path.join(import.meta.dirname, '../../fixtures/empty'), { files, settings });
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

test('saving formats the file', async () => {
  await editor.openFile('Basket.java');
  // A save formats nothing until the server has started.
  const text = await eventually('the formatted file', async () => {
    await editor.press('Control+S');
    const saved = fs.readFileSync(path.join(editor.folder, FILE), 'utf8');
    return saved.startsWith('class Basket {') && saved;
  });
  assert.equal(text, 'class Basket {\n  int size = 1;\n}\n');
});
