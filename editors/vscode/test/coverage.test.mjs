// Coverage, continuous runs and single cases in a project of two modules, in one window and in this order.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor } from './editor.mjs';

const editor = new Editor();
const ROW = '.test-explorer .monaco-list-row';
const TILL = 'till/src/main/java/shop/Till.java';

before(async () => {
  const settings = { 'testing.automaticallyOpenTestResults': 'neverOpen', 'testing.automaticallyOpenPeekView': 'never' };
  await editor.open(path.join(import.meta.dirname, '../../fixtures/covered'), { settings });
  await editor.page.setViewportSize({ width: 1280, height: 1000 });
  await editor.openFile('Discount.java');
  await editor.runCommand('Testing: Focus on Test Explorer View');
  await editor.see(ROW, 'till');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

const outcome = (label) => editor.see(`${ROW}[aria-label^="${label}"]`);

/** Waits for a run to end with this count. One that goes on may pass through it. */
async function summary(text) {
  await editor.see('.test-explorer .result-summary', text);
  await editor.seeNo('.test-explorer .codicon-modifier-spin');
  await editor.see('.test-explorer .result-summary', text);
}

test('coverage adds up the tests of both modules', async () => {
  await editor.runCommand('Test: Run All Tests with Coverage');
  await summary('3/3');
  await editor.see('.test-coverage-list-item', 'Discount.java');
  await editor.see('.coverage-deco-gutter.coverage-deco-hit');
  await editor.see('.coverage-deco-gutter.coverage-deco-miss');
  // Only the till's test reaches line 9, and only the discount's line 11.
  const lines = (kind) => editor.page.locator(`.coverage-deco-gutter.coverage-deco-${kind}`).allTextContents();
  assert.deepEqual((await lines('hit')).sort(), ['11', '5', '8', '9']);
  assert.deepEqual((await lines('miss')).sort(), ['3', '5', '6']);
  await editor.screenshot('coverage');
  await editor.runCommand('Test: Clear Coverage');
});

test('the tree has display names, and one parameter set runs alone', async () => {
  for (const name of ['prices', 'A discount', 'is none for a few items', 'till', 'TillTest']) {
    await editor.expandByTwistie('.test-explorer', new RegExp(`^\\s*${name}`));
  }
  const row = editor.find(ROW, '[2] 9');
  await row.hover();
  await row.locator('.action-label[aria-label^="Run Test"]').first().click();
  await summary('1/1');
  await outcome('[2] 9 (Passed)');
  await editor.screenshot('one parameter set');
});

test('tests run and are debugged while another file is broken', async () => {
  editor.write('till/src/test/java/shop/BrokenTest.java', 'package shop; class BrokenTest { @org.junit.jupiter.api.Test void no() { absent(); } }');
  await editor.see(ROW, 'BrokenTest');
  await editor.runCommand('Test: Run All Tests');
  await summary('3/4');
  await editor.find(ROW, 'BrokenTest').locator('.codicon-testing-error-icon').waitFor();
  await outcome('sellsInBulk (Passed)');
  await editor.screenshot('broken file');

  await editor.openFile('TillTest.java');
  await editor.goToEndOf('new Till');
  await editor.press('F9');
  await editor.find('.codelens-decoration a', 'Debug Test').click();
  await editor.see('.debug-top-stack-frame-line');
  await editor.screenshot('debugging beside a broken file');
  await editor.press('F9', 'F5');
  await editor.seeNo('.debug-toolbar');
  await editor.runCommand('Testing: Focus on Test Explorer View');
  await summary('1/1');
  fs.rmSync(path.join(editor.folder, 'till/src/test/java/shop/BrokenTest.java'));
  await editor.seeNo(`${ROW}[aria-label^="BrokenTest"]`);
});

test('a continuous run takes only the tests that a save affects', async () => {
  await editor.openFile('Till.java');
  await editor.runCommand('Test: Start Continuous Run');
  await editor.goToEndOf('return items');
  await editor.press('Backspace');
  await editor.type(' + 1;');
  await editor.press('Control+S');
  await summary('0/1');
  await outcome('sellsInBulk (Failed)');
  await editor.screenshot('continuous run');
  editor.write(TILL, fs.readFileSync(path.join(editor.folder, TILL), 'utf8').replace(' + 1;', ';'));
  await summary('1/1');
  await outcome('sellsInBulk (Passed)');
});
