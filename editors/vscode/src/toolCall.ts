import { execFile } from 'node:child_process';

import * as vscode from 'vscode';

import { environment } from './binary';

/** A histogram of a large heap, or the bytecode of a generated class, runs to megabytes. */
const MOST_OUTPUT = 256 << 20;

/** What `bromo tool` prints. It rejects with whatever the tool, or the build before it, has to say. */
export function callTool(bromo: string, words: string[]): Promise<string> {
  const options = { env: { ...process.env, ...environment() }, maxBuffer: MOST_OUTPUT };
  return new Promise((resolve, reject) => {
    execFile(bromo, ['tool', ...words], options, (error, stdout, stderr) => {
      if (error) {
        reject(new Error(`${stderr}${stdout}`.trim() || error.message));
      } else {
        resolve(stdout);
      }
    });
  });
}

/** Shows what tools have printed, as read-only documents. */
export class Reports implements vscode.TextDocumentContentProvider {
  static readonly SCHEME = 'bromo-tool';
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.path) ?? '';
  }

  async show(title: string, text: string): Promise<void> {
    const uri = vscode.Uri.from({ scheme: Reports.SCHEME, path: title });
    this.texts.set(title, text);
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  }
}
