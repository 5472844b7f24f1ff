import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';

import type { LanguageServer } from './server';

/** As in `at app//java.base/java.util.Map$Entry.getKey(Map.java:12)`. */
const FRAME = /\bat (?:[^\s(]*\/)?([^\s(/]+)\.[^\s(./]+\(([^\s():]+\.java:(\d+))\)/d;

interface Frame extends vscode.TerminalLink {
  className: string;
  line: number;
}

/** Makes links of the frames of a stack trace: in a terminal, and in a log or a text that is pasted in. */
export function registerStackTraces(server: LanguageServer): vscode.Disposable[] {
  const find = async ({ className }: Frame): Promise<vscode.Uri | undefined> => {
    const found = await server.request<Location | null>('bromo/classLocation', { name: className });
    if (!found) {
      void vscode.window.showInformationMessage(`${className} is not in the project or its libraries.`);
    }
    return found ? vscode.Uri.parse(found.uri) : undefined;
  };
  return [
    vscode.window.registerTerminalLinkProvider<Frame>({
      provideTerminalLinks: ({ line }) => framesIn(line),
      async handleTerminalLink(frame) {
        const [file, selection] = [await find(frame), new vscode.Range(frame.line - 1, 0, frame.line - 1, 0)];
        await (file && vscode.window.showTextDocument(file, { selection }));
      },
    }),
    vscode.languages.registerDocumentLinkProvider<vscode.DocumentLink & { frame: Frame }>(['log', 'plaintext'], {
      provideDocumentLinks: (document) =>
        document.getText().split('\n').flatMap((text, row) =>
          framesIn(text).map((frame) => ({
            frame,
            range: new vscode.Range(row, frame.startIndex, row, frame.startIndex + frame.length),
          })),
        ),
      async resolveDocumentLink(link) {
        link.target = (await find(link.frame))?.with({ fragment: `L${String(link.frame.line)}` });
        return link;
      },
    }),
  ];
}

/** One or none. */
function framesIn(text: string): Frame[] {
  const match = FRAME.exec(text);
  const [, className, , line] = match ?? [];
  const [startIndex, end] = match?.indices?.[2] ?? [0, 0];
  const link = { startIndex, length: end - startIndex, tooltip: 'Open the source' };
  return className ? [{ ...link, className, line: Math.max(Number(line), 1) }] : [];
}
