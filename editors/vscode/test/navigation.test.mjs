// Going to a test and into libraries, in one window and in this order. JUNIT names the jars of JUnit 4.

import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor } from './editor.mjs';

const editor = new Editor();

before(async () => {
  const jars = process.env.JUNIT.split(path.delimiter).map((jar) => [`lib/${path.basename(jar)}`, fs.readFileSync(jar)]);
  await editor.open(path.join(import.meta.dirname, '../../fixtures/tested'), { files: Object.fromEntries(jars) });
  await editor.openFile('Waiter.java');
  await editor.see('.codelens-decoration', 'Run');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

test('a class gets a test, which leads back to it', async () => {
  await editor.runCommand('Go to Test or Tested Class');
  await editor.pick('Create src/shop/WaiterTest.java');
  await editor.see('.editor-instance .view-line', 'org.junit.Test');
  await editor.runCommand('Go to Test or Tested Class');
  await editor.see('.tab.active', 'Waiter.java');
  await editor.runCommand('Go to Test or Tested Class');
  await editor.see('.tab.active', 'WaiterTest.java');
});

test('a reference in a library shows in the peek view, and opens its class', async () => {
  await editor.goToEndOf('org.junit.Test');
  await editor.press('ArrowLeft', 'ArrowLeft');
  await editor.runCommand('Find References in Libraries');
  await editor.see('.ref-tree .monaco-list-row', 'JUnit4ClassRunner.java');
  await editor.find('.ref-tree .monaco-list-row[aria-level="2"]').dblclick();
  await editor.see('.breadcrumbs-control', 'sources');
});

test('a workspace symbol of the JDK opens at its declaration', async () => {
  await editor.press('F1');
  await editor.find('.quick-input-widget .quick-input-box input').fill('#ArrayDeque');
  await editor.pick('ArrayDeque');
  await editor.see('.editor-instance .view-line', /public.class.ArrayDeque/);
});
