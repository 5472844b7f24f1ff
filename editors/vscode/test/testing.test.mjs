// The Test Explorer and the JDK's tools, in one window and in this order. JUNIT names the jars of JUnit 4.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor, eventually } from './editor.mjs';

const editor = new Editor();
const ROW = '.test-explorer .monaco-list-row';

before(async () => {
  const jars = process.env.JUNIT.split(path.delimiter).map((jar) => [`lib/${path.basename(jar)}`, fs.readFileSync(jar)]);
  await editor.open(path.join(import.meta.dirname, '../../fixtures/tested'), { files: Object.fromEntries(jars) });
  // The whole file must show above the panel, also once its lenses have come.
  await editor.page.setViewportSize({ width: 1280, height: 1100 });
  await editor.openFile('TillTest.java');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

const outcome = (label) => editor.see(`${ROW}[aria-label^="${label}"]`);

test('the explorer runs all tests, and shows each set of parameters', async () => {
  await editor.see('.testing-run-glyph');
  await editor.runCommand('Testing: Focus on Test Explorer View');
  await editor.see(ROW, 'tested');
  await editor.runCommand('Test: Run All Tests');
  await editor.see('.test-explorer .result-summary', '3/4');
  for (const name of ['tested', 'TillTest', 'squares']) {
    await editor.expandByTwistie('.test-explorer', name);
  }
  await outcome('[price 2] (Passed)');
  await outcome('[price 3] (Failed)');
  await editor.see('.monaco-editor .test-error-content-widget', '6 != 9');
  await editor.screenshot('tests');
});

test('a test that is debugged from its lens stops at a breakpoint, and the tools find its JVM', async () => {
  await editor.goToEndOf('int total');
  await editor.press('F9');
  await editor.find('.codelens-decoration a', 'Debug Test').click();
  await editor.see('.debug-top-stack-frame-line');
  await editor.press('F9');
  await editor.runCommand('bromo: Show Threads');
  await editor.see('.editor-instance .view-line', /Full\sthread\sdump/);
  await editor.runCommand('View: Close Editor');
  await editor.press('F5');
  await editor.seeNo('.debug-toolbar');
});

test('bytecode shows for the class at the cursor, and for a class file', async () => {
  await editor.openFile('Waiter.java');
  await editor.runCommand('bromo: Show Bytecode');
  await editor.see('.editor-instance .view-line', /public\sclass\sshop.Waiter/);
  await editor.runCommand('View: Close Editor');

  const [built] = fs.globSync(path.join(editor.cache, 'bromo/**/shop/Waiter.class'));
  editor.write('Copy.class', fs.readFileSync(built));
  await editor.press('Control+Shift+E');
  await editor.runCommand('Refresh Explorer');
  await editor.find('.explorer-folders-view .monaco-list-row', 'Copy.class').click();
  await editor.page.frameLocator('iframe.webview').frameLocator('#active-frame').getByText('shop.Waiter').waitFor();
  await editor.find('.explorer-folders-view .monaco-list-row', 'Waiter.java').click();
});

test('a runnable jar is exported', async () => {
  await editor.runCommand('bromo: Export a Runnable Jar');
  await editor.find('.quick-input-action .monaco-button', 'OK').click();
  await eventually('the jar', () => fs.existsSync(path.join(editor.folder, 'tested.jar')));
  await editor.see('.notification-list-item', 'tested.jar');
  assert.ok(fs.existsSync(path.join(editor.folder, 'tested-lib/junit.jar')));
});
