import * as vscode from 'vscode';

import { binary } from './binary';
import { callTool } from './toolCall';

/** Opens a `.class` file as javap shows it. No script can run in the page. */
export function registerClassFileViewer(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.window.registerCustomEditorProvider('bromo.classFile', {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    async resolveCustomEditor({ uri }, { webview }) {
      const text = await callTool(binary(context), ['javap', '-c', '-p', '-constants', uri.fsPath]).catch(String);
      const escaped = text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
      const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;
      const style = 'font-family: var(--vscode-editor-font-family); font-size: var(--vscode-editor-font-size)';
      webview.html = `<!DOCTYPE html>${policy}<pre style="${style}">${escaped}</pre>`;
    },
  });
}
