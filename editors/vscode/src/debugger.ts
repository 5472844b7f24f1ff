import * as vscode from 'vscode';

import { binary } from './binary';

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
      createDebugAdapterDescriptor() {
        const { command, env } = binary(context);
        return new vscode.DebugAdapterExecutable(command, ['dap'], { env });
      },
    }),
  ];
}

/** With no `launch.json`, F5 gives a configuration that has no request. */
function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration {
  const projectFolder = folder?.uri.fsPath;
  if (given.request) {
    return { projectFolder, ...given };
  }
  const document = vscode.window.activeTextEditor?.document;
  const mainClass = document?.languageId === 'java' && !document.isUntitled ? document.uri.fsPath : undefined;
  return { ...given, type: TYPE, request: 'launch', name: 'Current file', projectFolder, mainClass };
}
