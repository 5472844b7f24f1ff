import * as vscode from 'vscode';

/** The program that is the language server, the debugger and jps. */
export function binary(context: vscode.ExtensionContext): string {
  const bundled = context.asAbsolutePath(process.platform === 'win32' ? 'dist/bromo.exe' : 'dist/bromo');
  return vscode.workspace.getConfiguration('bromo').get<string>('path', '') || bundled;
}
