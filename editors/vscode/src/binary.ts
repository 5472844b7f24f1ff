import * as vscode from 'vscode';

/** How to start bromo. */
export interface Binary {
  command: string;
  /** Added to the editor's environment. */
  env: Record<string, string>;
}

/** The language server and the debugger both start from this, so they agree on the JDK and share their class files. */
export function binary(context: vscode.ExtensionContext): Binary {
  const settings = vscode.workspace.getConfiguration('bromo');
  const bundled = context.asAbsolutePath(process.platform === 'win32' ? 'dist/bromo.exe' : 'dist/bromo');
  const jdk = settings.get<string>('jdk', '');
  return { command: settings.get<string>('path', '') || bundled, env: jdk ? { JAVA_HOME: jdk } : {} };
}
