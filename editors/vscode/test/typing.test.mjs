// Writing a program in an empty folder, key by key, with the suggestions and closing brackets that a new user has.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor, eventually } from './editor.mjs';

const editor = new Editor();
const FILE = 'src/shop/Basket.java';
/** Between two keys of a quick typist, in milliseconds. */
const KEY_DELAY = 60;
const SUGGESTION = '.suggest-widget.visible .monaco-list-row';

before(async () => {
  const settings = { 'editor.autoClosingBrackets': 'languageDefined', 'editor.quickSuggestions': { other: 'on' } };
  await editor.open(path.join(import.meta.dirname, '../../fixtures/empty'), { files: { [FILE]: '' }, settings });
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

/**
 * Types the letters, and accepts the first suggestion once it is this one. VS Code drops an answer that comes after
 * the next word has begun, and asks again only at the next key. So the last letter is typed again until the list shows.
 */
async function accept(letters, label) {
  await editor.type(letters, KEY_DELAY);
  await eventually(`the suggestion ${label}`, async () => {
    if (await editor.isShownSoon(`${SUGGESTION}.focused .label-name`, new RegExp(`^${label}$`))) {
      return true;
    }
    await editor.press('Backspace');
    await editor.type(letters.at(-1));
    return false;
  });
  await editor.press('Enter');
}

function saved(part) {
  return eventually(`the file to have ${part}`, async () => {
    await editor.press('Control+S');
    const text = fs.readFileSync(path.join(editor.folder, FILE), 'utf8');
    return text.includes(part) && text;
  });
}

test('an empty file gets its package, and a choice of what to declare', async () => {
  await editor.openFile('Basket.java');
  await editor.see(SUGGESTION, 'record Basket()');
  await editor.see(`${SUGGESTION}.focused`, 'class Basket');
  await editor.press('Enter');
  await saved('package shop;\n\npublic class Basket {');
});

test('types, names and templates complete from left to right, and bring their imports', async () => {
  await accept('psvm', 'psvm');
  await accept('Lis', 'List');
  await accept('<Strin', 'String');
  await accept('> st', 'strings');
  await accept(' = new Ar', 'ArrayList');
  await editor.see('.parameter-hints-widget.visible', 'ArrayList(');
  await editor.press('Escape', 'End');
  await editor.type(';\n');
  const text = await saved('{\n        List<String> strings = new ArrayList<>();');
  assert.ok(text.includes('import java.util.ArrayList;\nimport java.util.List;'), text);
});

test('pasted code gets its imports, and the program has no error', async () => {
  await editor.page.evaluate("navigator.clipboard.writeText('strings.add(LocalDate.now().toString());')");
  await editor.press('Control+V');
  await saved('import java.time.LocalDate;');
  await editor.see('.statusbar-item[aria-label^="No Problems"]');
});
