import * as vscode from 'vscode';

import { registerDebugger } from './debugger';
import { registerLensCommands } from './lenses';
import { LanguageServer } from './server';

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const own = new LanguageServer(context);
  server = own;
  context.subscriptions.push(
    ...registerDebugger(context),
    ...registerLensCommands(),
    vscode.commands.registerCommand('bromo.restart', () => own.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => own.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('bromo')) {
        await own.restart();
      }
    }),
  );
  await own.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
