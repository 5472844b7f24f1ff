import { delimiter } from 'node:path';
import * as vscode from 'vscode';

/** The program that is the language server, the debugger and jps. */
export function binary(context: vscode.ExtensionContext): string {
  const bundled = context.asAbsolutePath(process.platform === 'win32' ? 'dist/bromo.exe' : 'dist/bromo');
  return vscode.workspace.getConfiguration('bromo').get<string>('path', '') || bundled;
}

/** The environment that passes the editor's trust in its folders on to bromo. */
export function trust(): Record<string, string> {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  return vscode.workspace.isTrusted ? { BROMO_TRUSTED: folders.join(delimiter) } : {};
}

/** With the language server's JDK, a task or a launch finds the class files that saving has made. */
export function environment(): Record<string, string> {
  const jdk = vscode.workspace.getConfiguration('bromo').get<string>('jdk');
  return jdk ? { ...trust(), JAVA_HOME: jdk } : trust();
}
