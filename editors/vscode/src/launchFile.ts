import * as vscode from 'vscode';

import type { LanguageServer } from './server';

const MAIN_CLASS = /"mainClass"\s*:\s*"([^"]*)$/;

/** The manifest describes the keys of `launch.json`. This offers the project's classes as the value of `mainClass`. */
export function registerLaunchCompletion(server: LanguageServer): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      const typed = MAIN_CLASS.exec(document.lineAt(position).text.slice(0, position.character))?.[1];
      if (typed === undefined) {
        return [];
      }
      const range = new vscode.Range(position.translate(0, -typed.length), position);
      const names = (await server.request<string[]>('bromo/mainClasses', {})) ?? [];
      return names.map((name) => {
        const item = new vscode.CompletionItem(name, vscode.CompletionItemKind.Class);
        item.range = range;
        // Before the variables, of which VS Code offers dozens.
        item.sortText = ` ${name}`;
        return item;
      });
    },
  };
  return vscode.languages.registerCompletionItemProvider({ pattern: '**/launch.json' }, provider, '"');
}
