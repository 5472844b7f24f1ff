// Values, the console and control of the program, in one session and in this order.

import assert from 'node:assert/strict';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor, eventually } from './editor.mjs';

const editor = new Editor();
const VARIABLE = '.debug-variables .monaco-list-row';

before(async () => {
  await editor.open(path.join(import.meta.dirname, '../../fixtures/orders'));
  await editor.page.setViewportSize({ width: 1500, height: 1100 });
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.openFile('Main.java');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

async function enterInConsole(text) {
  await editor.find('.repl-input-wrapper').click();
  await editor.page.keyboard.insertText(text);
  await editor.press('Enter');
}

test('variables and inline values show what each value is', async () => {
  await editor.goToEndOf('int total');
  await editor.press('F9', 'F5');
  await editor.see('.debug-top-stack-frame-line');
  await editor.expand('.debug-variables', 'Locals');
  for (const text of [/price\s*=\s*1\.50/, '2024-03-01', 'Optional[spring]', '{name="Ada"}', '"jam" → 0']) {
    await editor.see(VARIABLE, text);
  }
  await editor.see('.debug-inline-value', 'Optional[spring]');
  await editor.find(VARIABLE, 'customer').locator('.lazy-button').click();
  await editor.see(VARIABLE, 'customer Ada');
  // The pointer's tooltip would cover the next row.
  await editor.find('.tab.active').hover();
  await editor.expand('.debug-variables', 'stock');
  await editor.see(VARIABLE, /\[1\]\s*=\s*"tea" → 255/);
  await editor.screenshot('values');
});

test('a value is copied in full, and numbers can be hexadecimal', async () => {
  await editor.find(VARIABLE, 'items').click();
  await editor.press('Control+C');
  const copied = await eventually('the copy', () => editor.page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(copied, '[Item[name=tea, count=2], Item[name=jam, count=0], Item[name=cake, count=1]]');
  await editor.runCommand('Toggle Hexadecimal Numbers');
  await editor.see(VARIABLE, '"tea" → 0xff');
  await editor.runCommand('Toggle Hexadecimal Numbers');
});

test('a stream is traced as a tree', async () => {
  await editor.runCommand('Trace the Stream on This Line');
  await editor.expand('.debug-variables', 'Stream trace');
  await editor.expand('.debug-variables', '3. mapToInt');
  await editor.see(VARIABLE, /4\. sum\(\)\s*=\s*3/);
  await editor.screenshot('stream');
});

test('the console takes declarations, and completes them', async () => {
  await editor.press('Control+Shift+Y');
  await enterInConsole('var due = day.plusDays(30);');
  await editor.see('.repl .monaco-list-row', '2024-03-31');
  await editor.type('due.getDayOfW', 50);
  await editor.see('.suggest-widget .monaco-list-row', 'getDayOfWeek');
  await editor.screenshot('console');
  await editor.press('Tab');
  await enterInConsole('()');
  await editor.see('.repl .monaco-list-row', 'SUNDAY');
});

test('a step passes the lambda on its line, and a method can be made to return', async () => {
  await editor.press('F10');
  await editor.see(VARIABLE, /total\s*=\s*3/);
  await editor.press('F11');
  await editor.see('.debug-call-stack .monaco-list-row', 'Main.discount()');
  await editor.runCommand('Force a Return');
  await editor.see('.quick-input-message', 'The value that');
  await editor.type('40 + 2');
  await editor.press('Enter');
  await editor.see(VARIABLE, /total\s*=\s*3/);
  await editor.press('F10', 'Control+`');
  await editor.see('.terminal .xterm-rows', 'saved 42');
});

test('an exception breakpoint takes a class and a condition', async () => {
  const filter = editor.find('.debug-breakpoints .monaco-list-row', 'Uncaught exceptions');
  await filter.hover();
  await filter.locator('.codicon-edit').click();
  // The box takes the focus a moment after the click.
  const box = editor.find('.debug-breakpoints input:focus');
  await box.fill('NumberFormatException if $exception.getMessage().contains("many")');
  await editor.press('Enter');
  await editor.see('.debug-breakpoints .monaco-list-row', 'NumberFormatException if');
  await editor.press('F5');
  await editor.see('.exception-widget', 'NumberFormatException');
  await editor.screenshot('exception');
});

test('a new lambda is taken at once, and a new field offers a restart', async () => {
  await editor.openFile('Main.java');
  await editor.goToEndOf('return 5');
  await editor.press('ArrowLeft');
  await editor.page.keyboard.insertText(' + Optional.of(1).map(it -> it * 2).get()');
  await editor.press('Control+S');
  await editor.see('.statusbar-item', 'Replaced the code of Main');

  await editor.press('Control+Home');
  await editor.goToEndOf('String name = ');
  await editor.page.keyboard.insertText(' int visits;');
  await editor.press('Control+S');
  await editor.see('.notification-list-item', 'cannot add the field visits');
  await editor.screenshot('restart');
  await editor.find('.notification-list-item .monaco-button', 'Restart').click();
  await editor.see(VARIABLE, 'visits=0');
});
