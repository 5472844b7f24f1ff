import * as vscode from 'vscode';
import type { TextEdit } from 'vscode-languageclient';

import type { LanguageServer } from './server';

/** A template for an empty file, and imports for pasted code. */
export function registerHelpWithNewCode(server: LanguageServer): vscode.Disposable[] {
  /** A file gets its template once, so that whoever empties it again is left alone. */
  const seen = new WeakSet<vscode.TextDocument>();

  async function fillIfEmpty(editor?: vscode.TextEditor): Promise<void> {
    if (editor?.document.languageId !== 'java' || editor.document.uri.scheme !== 'file' || seen.has(editor.document)) {
      return;
    }
    const { document } = editor;
    seen.add(document);
    if (document.getText() !== '' || !isOn('fillNewFiles')) {
      return;
    }
    const template = await server.request<string | null>('bromo/fileTemplate', { textDocument: identify(document) });
    if (template && document.getText() === '') {
      await editor.insertSnippet(new vscode.SnippetString(template));
    }
  }

  async function importIfPasted({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Promise<void> {
    const [change] = contentChanges;
    const isOwnEdit = reason === undefined && document === vscode.window.activeTextEditor?.document;
    if (!change || contentChanges.length > 1 || !isOwnEdit || document.languageId !== 'java') {
      return;
    }
    // Only text with a class's name in it is worth a look at the clipboard.
    const { version } = document;
    if (!/[A-Z]\w/.test(change.text) || !isOn('importOnPaste') || !isSameCode(change.text, await clipboard())) {
      return;
    }
    const range = { start: change.range.start, end: document.positionAt(change.rangeOffset + change.text.length) };
    const imports = await server.request<TextEdit[]>('bromo/importsFor', { textDocument: identify(document), range });
    if (imports?.length && document.version === version) {
      const edit = new vscode.WorkspaceEdit();
      for (const { range: place, newText } of imports) {
        edit.insert(document.uri, new vscode.Position(place.start.line, place.start.character), newText);
      }
      await vscode.workspace.applyEdit(edit);
    }
  }

  return [
    vscode.window.onDidChangeActiveTextEditor(fillIfEmpty),
    server.onDidChangeProjects(() => fillIfEmpty(vscode.window.activeTextEditor)),
    vscode.workspace.onDidChangeTextDocument(importIfPasted),
  ];
}

function isOn(setting: string): boolean {
  return vscode.workspace.getConfiguration('bromo').get(setting, true);
}

function identify(document: vscode.TextDocument): { uri: string } {
  return { uri: document.uri.toString() };
}

/** A browser may refuse to give it. */
function clipboard(): Thenable<string> {
  return vscode.env.clipboard.readText().then(undefined, () => '');
}

/** Pasting may change the indentation and the line ends. */
function isSameCode(one: string, other: string): boolean {
  return one.replace(/\s/g, '') === other.replace(/\s/g, '');
}
