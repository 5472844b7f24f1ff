// Edit, save and debug, in one window and in this order.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor, eventually } from './editor.mjs';

const editor = new Editor();
const FIXTURE = path.join(import.meta.dirname, '../../fixtures/shop');

before(async () => {
  await editor.open(FIXTURE);
  await editor.openFile('Main.java');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

test('an error shows while typing, and goes when it is mended', async () => {
  await editor.goToEndOf('int price');
  await editor.press('Enter');
  await editor.type('String customer = ;');
  await editor.see('.squiggly-error');
  await editor.press('Control+Shift+M');
  await editor.see('.markers-panel .monaco-list-row', 'illegal start of expression');

  await editor.goToEndOf('customer');
  await editor.press('ArrowLeft');
  await editor.page.keyboard.insertText('"Ada"');
  await editor.seeNo('.squiggly-error');
});

test('saving writes a fresh class file, outside the project', async () => {
  await editor.press('Control+S');
  const classes = () => fs.globSync(path.join(editor.cache, 'bromo/**/shop/Main.class'));
  await eventually('the class file', () => classes().some((file) => fs.readFileSync(file).includes('customer')));
  const files = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
  assert.deepEqual(files(editor.folder), files(FIXTURE));
});

test('F5 stops at a breakpoint, with no configuration', async () => {
  await editor.goToEndOf('println');
  await editor.press('F9');
  await editor.see('.codicon-debug-breakpoint');
  await editor.press('F5');
  await editor.see('.debug-top-stack-frame-line');
  await editor.expand('.debug-variables', 'Locals');
  await editor.see('.debug-variables .monaco-list-row', /total\s*=\s*42/);
  await editor.screenshot('stopped');
  // The README shows this one, as docs/vscode.png.
  await editor.screenshot('vscode', { x: 0, y: 34, width: 1040, height: 296 });
});

test('the debug console takes expressions and the commands of jdb', async () => {
  await editor.press('Control+Shift+Y');
  await editor.find('.repl-input-wrapper').click();
  await editor.type('print Till.twice(total) ');
  await editor.press('Enter');
  await editor.see('.repl .monaco-list-row', '= 84');
});

test('saving replaces the code of the running program', async () => {
  await editor.openFile('Till.java');
  await editor.goToEndOf('return amount');
  await editor.press('ArrowLeft');
  await editor.type(' + 1');
  await editor.press('Control+S');
  await editor.see('.statusbar-item', 'Replaced the code of Till');
  await editor.see('.repl .monaco-list-row', 'Replaced the code of shop.Till');
});

test('a step prints to the terminal, and the program runs to its end', async () => {
  await editor.press('F10');
  await editor.see('.debug-top-stack-frame-line');
  await editor.press('Control+`');
  await editor.see('.terminal .xterm-rows', 'total 42');
  await editor.press('F5');
  await editor.seeNo('.debug-toolbar');
});
