import * as vscode from 'vscode';

import { registerClassFileViewer } from './classFiles';
import { registerDebugger } from './debugger';
import { registerLaunchCompletion } from './launchFile';
import { registerLensCommands } from './lenses';
import { registerNavigation } from './navigation';
import { registerHelpWithNewCode } from './newCode';
import { registerRefactoring } from './refactoring';
import { mentionOtherServers } from './rivals';
import { LanguageServer } from './server';
import { registerTasks } from './tasks';
import { registerTesting } from './testing';
import { registerTools } from './tools';
import { registerStackTraces } from './traces';

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const own = new LanguageServer(context);
  server = own;
  context.subscriptions.push(
    ...registerDebugger(context),
    ...registerLensCommands(),
    ...registerNavigation(own),
    ...registerHelpWithNewCode(own),
    ...registerRefactoring(own),
    ...registerTasks(context),
    ...registerTesting(context, own),
    ...registerTools(context),
    registerClassFileViewer(context),
    ...registerStackTraces(own),
    registerLaunchCompletion(own),
    vscode.commands.registerCommand('bromo.restart', () => own.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => own.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('bromo')) {
        await own.restart();
      }
    }),
  );
  void mentionOtherServers(context);
  await own.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
