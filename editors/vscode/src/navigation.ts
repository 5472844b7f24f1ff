import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';

import type { LanguageServer } from './server';

/** That of the server's links into libraries. */
const SCHEME = 'bromo';

/** The result of `bromo/testCounterparts`. */
interface Counterparts {
  locations: Location[];
  newTest?: { uri: string; text: string };
  reason?: string;
}

export function registerNavigation(server: LanguageServer): vscode.Disposable[] {
  return [
    vscode.commands.registerTextEditorCommand('bromo.goToTest', (editor) => void goToTest(server, editor)),
    vscode.commands.registerTextEditorCommand('bromo.findInLibraries', (editor) => void findInLibraries(server, editor)),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (link) => preview(server, link),
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) => {
      for (const tab of [...opened, ...changed]) {
        void replaceLink(server, tab);
      }
    }),
  ];
}

async function goToTest(server: LanguageServer, editor: vscode.TextEditor): Promise<void> {
  const textDocument = { uri: editor.document.uri.toString() };
  const found = await server.request<Counterparts>('bromo/testCounterparts', { textDocument });
  if (found?.newTest) {
    const file = vscode.Uri.parse(found.newTest.uri);
    if (await vscode.window.showQuickPick([`Create ${vscode.workspace.asRelativePath(file)}`])) {
      await vscode.workspace.fs.writeFile(file, Buffer.from(found.newTest.text));
      await vscode.window.showTextDocument(file);
    }
  } else if (found?.reason) {
    void vscode.window.showInformationMessage(`bromo: ${found.reason}`);
  } else if (found) {
    const items = found.locations.map(converted).map((it) => ({ label: vscode.workspace.asRelativePath(it.uri), it }));
    const chosen = items.length === 1 ? items[0] : await vscode.window.showQuickPick(items);
    if (chosen) {
      await show(chosen.it);
    }
  }
}

async function findInLibraries(server: LanguageServer, { document, selection }: vscode.TextEditor): Promise<void> {
  const { line, character } = selection.active;
  const params = { textDocument: { uri: document.uri.toString() }, position: { line, character } };
  const found = (await server.request<Location[]>('bromo/libraryReferences', params)) ?? [];
  if (found.length === 0) {
    void vscode.window.showInformationMessage('bromo: no library refers to this');
    return;
  }
  await vscode.commands.executeCommand('editor.action.showReferences', document.uri, selection.active, found.map(converted));
}

/** A link has no position, so a peek view is given the source from the linked place on. */
async function preview(server: LanguageServer, link: vscode.Uri): Promise<string> {
  const target = await follow(server, link);
  if (!target) {
    return '// This class is no longer in the libraries of the project.';
  }
  const lines = Buffer.from(await vscode.workspace.fs.readFile(target.uri)).toString().split('\n');
  return lines.slice(target.range.start.line).join('\n').trimStart();
}

/** A tab changes several times as it opens. */
const replaced = new WeakSet<vscode.Tab>();

/** A link that opens in a tab gives way to the file that it leads to. */
async function replaceLink(server: LanguageServer, tab: vscode.Tab): Promise<void> {
  if (!(tab.input instanceof vscode.TabInputText) || tab.input.uri.scheme !== SCHEME || replaced.has(tab)) {
    return;
  }
  replaced.add(tab);
  const link = tab.input.uri.toString();
  const target = await follow(server, tab.input.uri);
  if (target) {
    await show(target, { viewColumn: tab.group.viewColumn, preview: tab.isPreview });
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const isLink = ({ input }: vscode.Tab): boolean => input instanceof vscode.TabInputText && input.uri.toString() === link;
    await vscode.window.tabGroups.close(tabs.filter(isLink), true);
  }
}

async function follow(server: LanguageServer, link: vscode.Uri): Promise<vscode.Location | undefined> {
  const found = await server.request<Location | null>('bromo/followLink', { uri: link.toString() });
  return found ? converted(found) : undefined;
}

async function show({ uri, range }: vscode.Location, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  await vscode.window.showTextDocument(uri, { ...options, selection: new vscode.Range(range.start, range.start) });
}

export function converted({ uri, range: { start, end } }: Location): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), new vscode.Range(start.line, start.character, end.line, end.character));
}
