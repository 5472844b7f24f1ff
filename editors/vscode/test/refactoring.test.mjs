// Refactorings that ask questions, in one window and in this order.

import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor } from './editor.mjs';

const editor = new Editor();
const LINE = '.editor-instance .view-line';

/** Chooses from a menu of actions, with the cursor so many letters before the end of a line. */
async function act(menu, line, back, title) {
  await editor.goToEndOf(line);
  await editor.press(...Array(back).fill('ArrowLeft'));
  const row = editor.find('.action-widget .monaco-list-row', title);
  await editor.runCommand(menu);
  try {
    await row.waitFor({ timeout: 15_000 });
  } catch {
    // On a busy machine the menu may not open while the editor still handles the last edit.
    await editor.press('Escape');
    await editor.runCommand(menu);
    await row.waitFor();
  }
  // The menu ignores the pointer until that has moved.
  await editor.page.mouse.move(1, 1);
  await editor.page.mouse.move(2, 2);
  await row.click();
}

before(async () => {
  await editor.open(path.join(import.meta.dirname, '../../fixtures/shop'));
  await editor.openFile('Main.java');
  await editor.see('.codelens-decoration', 'Run');
  await editor.openFile('Till.java');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

test('an extracted variable is renamed at once', async () => {
  await act('Refactor...', /amount.\*.2/, 4, 'Extract variable');
  await editor.find('.rename-box input').fill('doubled');
  await editor.press('Enter');
  await editor.see(LINE, /return.doubled;/);
});

test('a new signature is shown before it is made', async () => {
  await act('Refactor...', 'twice', 16, 'Change the signature');
  await editor.see('.quick-input-message', 'Edit the parameters');
  await editor.find('.quick-input-box input').fill('String unit = "EUR", int amount');
  await editor.press('Enter');
  await editor.see(LINE, /^\+.*Till.twice\("EUR",.price\)/);
  await editor.screenshot('preview');
  await editor.pick('Apply');
  await editor.seeNo('.tab[data-resource-name$=".diff"]');
  await editor.see(LINE, /twice\(String.unit,.int.amount\)/);
});

test('methods are chosen from a list', async () => {
  await act('Source Action...', /class.Till/, 4, 'Override methods');
  await editor.pick('toString');
  await editor.find('.quick-input-action .monaco-button', 'OK').click();
  await editor.see(LINE, /public.String.toString/);
});

test('a class moves to a new package', async () => {
  await act('Refactor...', /class.Till/, 4, 'to another package');
  await editor.see('.quick-input-message', 'The name of the package');
  await editor.find('.quick-input-box input').fill('shop.money');
  await editor.press('Enter');
  await editor.see(LINE, /package.shop.money;/);
  await editor.openFile('Main.java');
  await editor.see(LINE, /import.shop.money.Till;/);
});
