import * as vscode from 'vscode';

import { binary, environment } from './binary';
import { registerDebugCommands } from './debugCommands';
import { replaceCodeOnSave } from './hotReplace';
import { pickProcess } from './processes';

/** The type that Java users' `launch.json` files already name. */
const TYPE = 'java';
/** Only one extension can serve a type. */
const OTHER_DEBUGGER = 'vscjava.vscode-java-debug';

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
    ...registerDebugCommands(),
    ...replaceCodeOnSave(TYPE),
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
