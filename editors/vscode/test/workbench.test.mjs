// What the extension adds around the editor, in one window and in this order.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Editor } from './editor.mjs';

const editor = new Editor();
const STATUS = '.statusbar-item:has-text("bromo:")';
const TERMINAL = '.terminal-wrapper.active .xterm-rows';

const FILES = {
  '.vscode/settings.json': '{ "bromo.jdk": "/no/such/jdk" }',
  '.vscode/launch.json': `{ "configurations": [
    { "type": "java", "request": "attach", "name": "Pick", "processId": "\${command:PickJavaProcess}" },
    { "type": "java", "request": "launch", "name": "Crash",
      "mainClass": ""
    }
  ] }`,
  'src/shop/Crash.java': `package shop;
    class Crash {
      public static void main(String[] args) throws Exception {
        while (args.length > 0) Thread.sleep(50);
        Integer.parseInt("none");
      }
    }`,
};
const OTHER_SERVER = { publisher: 'redhat', name: 'java', displayName: 'Other Java', version: '1.0.0', engines: { vscode: '*' } };

before(async () => {
  const fixture = path.join(import.meta.dirname, '../../fixtures/shop');
  await editor.open(fixture, { files: FILES, neighbours: [OTHER_SERVER], asksForTrust: true });
  await editor.openFile('Main.java');
});
afterEach((context) => context.passed || editor.screenshot(`failed ${context.name}`));
after(() => editor.close());

test('an untrusted folder cannot choose the JDK, and the status says what is wrong once it can', async () => {
  await editor.see(STATUS, /JDK \d+/);
  await editor.find(STATUS).click();
  await editor.pick('Trust this folder');
  await editor.find('.workspace-trust-editor .monaco-button', /^Trust$/).click();
  await editor.see(`${STATUS}.error-kind`);
  await editor.runCommand('View: Close All Editors');
  await editor.see(STATUS, '1 problem');
  await editor.find(STATUS).click();
  await editor.see('.quick-input-title', '/no/such/jdk is not a folder');
  await editor.press('Escape');

  editor.write('.vscode/settings.json', '{}');
  await editor.see(STATUS, /JDK \d+/);
});

test('another Java server is mentioned', async () => {
  await editor.runCommand('Notifications: Show Notifications');
  await editor.see('.notification-list-item', '"Other Java" also serves Java');
  await editor.runCommand('Notifications: Clear All Notifications');
});

test('the errors of a build task become problems', async () => {
  editor.write('src/shop/Broken.java', 'package shop;\nclass Broken { int i = "text"; }');
  await editor.runCommand('Tasks: Run Build Task');
  await editor.pick('bromo: build');
  await editor.see(TERMINAL, '1 error');
  await editor.press('Control+Shift+M');
  await editor.see('.markers-panel .monaco-list-row', /incompatible types.*bromo task.*Ln 2/);
  fs.rmSync(path.join(editor.folder, 'src/shop/Broken.java'));
});

test('launch.json completes the main class', async () => {
  await editor.openFile('launch.json');
  await editor.goToEndOf('mainClass');
  await editor.press('ArrowLeft', 'Control+Space');
  await editor.see('.suggest-widget .monaco-list-row', 'shop.Main');
  await editor.find('.suggest-widget .monaco-list-row', 'shop.Crash').click();
  await editor.see('.editor-instance .view-line', '"shop.Crash"');
  await editor.press('Control+S');
});

test('a frame of a stack trace in the terminal leads to its line', async () => {
  await editor.runCommand('Debug: Select and Start Debugging');
  await editor.pick('Crash');
  await editor.see('.exception-widget', 'NumberFormatException');
  await editor.press('F5');
  await editor.see(TERMINAL, 'at shop.Crash.main(Crash.java:5)');
  await editor.seeNo('.debug-toolbar');
  await editor.openFile('Main.java');
  const row = await editor.find(`${TERMINAL} > div`, 'at shop.Crash.main').locator('span').last().boundingBox();
  await editor.page.mouse.move(row.x + row.width - 30, row.y + row.height / 2, { steps: 5 });
  await editor.see('.monaco-hover', 'Open the source');
  await editor.page.keyboard.down('Control');
  await editor.page.mouse.click(row.x + row.width - 30, row.y + row.height / 2);
  await editor.page.keyboard.up('Control');
  await editor.see('.tab.active', 'Crash.java');
  await editor.see('.statusbar-item', 'Ln 5, Col 1');
});

test('the process picker marks the JVMs that can be attached to, and attaches', async (context) => {
  const classes = path.resolve(fs.globSync(path.join(editor.cache, 'bromo/**/shop/Crash.class'))[0], '../..');
  const java = process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, 'bin/java') : 'java';
  const [plain, listening] = [[], ['-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:5005']].map(
    (options) => spawn(java, [...options, '-cp', classes, 'shop.Crash', 'wait'], { stdio: 'ignore' }),
  );
  context.after(() => [plain, listening].forEach((jvm) => jvm.kill()));
  await editor.goToEndOf('Thread.sleep');
  await editor.press('F9');
  await editor.runCommand('Debug: Select and Start Debugging');
  await editor.pick('Pick');
  await editor.see('.quick-input-widget input[placeholder="The JVM to attach to"]');

  await editor.type(String(plain.pid));
  await editor.see('.quick-input-list .monaco-list-row', new RegExp(`${plain.pid}.*Cannot be attached to`));
  await editor.press('Control+A');
  await editor.type(String(listening.pid));
  const row = editor.find('.quick-input-list .monaco-list-row', String(listening.pid));
  assert.doesNotMatch(await row.innerText(), /Cannot/);
  await row.click();
  await editor.see('.debug-top-stack-frame-line');
  await editor.see('.editor-instance .view-line', /args\s=\sString\[1\]/);
  await editor.screenshot('attached');
});
