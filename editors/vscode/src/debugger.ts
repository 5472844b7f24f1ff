import * as vscode from 'vscode';

import { binary, environment } from './binary';
import { pickProcess } from './processes';

/** The type that Java users' `launch.json` files already name. */
const TYPE = 'java';
/** Only one extension can serve a type. */
const OTHER_DEBUGGER = 'vscjava.vscode-java-debug';
const NOTICE_MILLIS = 10_000;

export function registerDebugger(context: vscode.ExtensionContext): vscode.Disposable[] {
  if (vscode.extensions.getExtension(OTHER_DEBUGGER)) {
    void vscode.window.showInformationMessage('To debug with bromo, disable the extension "Debugger for Java".');
    return [];
  }
  return [
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: () =>
        new vscode.DebugAdapterExecutable(binary(context), ['dap'], { env: environment() }),
    }),
    vscode.commands.registerCommand('bromo.pickProcess', () => pickProcess(binary(context))),
    ...replaceCodeOnSave(),
  ];
}

/** With no `launch.json`, F5 gives a configuration that has no request. */
function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration {
  const defaults = {
    projectFolder: folder?.uri.fsPath,
    // Otherwise the debug console hides the terminal, in which the program may be waiting for input.
    ...(given.request !== 'attach' && given.console !== 'internalConsole' && { internalConsoleOptions: 'neverOpen' }),
  };
  if (given.request) {
    return { ...defaults, ...given };
  }
  const document = vscode.window.activeTextEditor?.document;
  const mainClass = document?.languageId === 'java' && !document.isUntitled ? document.uri.fsPath : undefined;
  return { ...defaults, ...given, type: TYPE, request: 'launch', name: 'Current file', mainClass };
}

/** The debug console says so too, but the terminal usually hides it. */
function mentionReplacement({ changedClasses }: { changedClasses: string[] }): void {
  if (changedClasses.length > 0) {
    const names = changedClasses.map((name) => name.slice(name.lastIndexOf('.') + 1));
    vscode.window.setStatusBarMessage(`$(zap) Replaced the code of ${names.join(', ')}`, NOTICE_MILLIS);
  }
}

function replaceCodeOnSave(): vscode.Disposable[] {
  const sessions = new Set<vscode.DebugSession>();
  return [
    vscode.debug.onDidStartDebugSession((session) => {
      if (session.type === TYPE && session.configuration.request === 'launch' && !session.configuration.noDebug) {
        sessions.add(session);
      }
    }),
    vscode.debug.onDidTerminateDebugSession((session) => sessions.delete(session)),
    vscode.workspace.onDidSaveTextDocument((document) => {
      for (const session of document.languageId === 'java' ? sessions : []) {
        session.customRequest('redefineClasses').then(mentionReplacement, (error: unknown) => {
          void vscode.window.showWarningMessage(error instanceof Error ? error.message : String(error));
        });
      }
    }),
  ];
}
