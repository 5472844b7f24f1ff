import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';

import type { LanguageServer } from './server';

/** As in `at app//java.base/java.util.Map$Entry.getKey(Map.java:12)`. */
const FRAME = /\bat (?:[^\s(]*\/)?([^\s(/]+)\.[^\s(./]+\(([^\s():]+\.java:(\d+))\)/d;

/** The file and the line in a frame of a stack trace. */
class Frame extends vscode.TerminalLink {
  constructor(
    readonly className: string,
    readonly line: number,
    [start, end]: [number, number],
  ) {
    super(start, end - start, 'Open the source');
  }

  /** One or none. */
  static inLine(text: string): Frame[] {
    const match = FRAME.exec(text);
    const [, className, , line] = match ?? [];
    const columns = match?.indices?.[2];
    return className && columns ? [new Frame(className, Math.max(Number(line), 1), columns)] : [];
  }
}

class FrameInDocument extends vscode.DocumentLink {
  constructor(
    readonly frame: Frame,
    row: number,
  ) {
    super(new vscode.Range(row, frame.startIndex, row, frame.startIndex + frame.length));
  }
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
  const inTerminals: vscode.TerminalLinkProvider<Frame> = {
    provideTerminalLinks: ({ line }) => Frame.inLine(line),
    async handleTerminalLink(frame) {
      const [file, selection] = [await find(frame), new vscode.Range(frame.line - 1, 0, frame.line - 1, 0)];
      await (file && vscode.window.showTextDocument(file, { selection }));
    },
  };
  const inDocuments: vscode.DocumentLinkProvider<FrameInDocument> = {
    provideDocumentLinks(document) {
      const lines = document.getText().split('\n');
      return lines.flatMap((text, row) => Frame.inLine(text).map((frame) => new FrameInDocument(frame, row)));
    },
    async resolveDocumentLink(link) {
      link.target = (await find(link.frame))?.with({ fragment: `L${String(link.frame.line)}` });
      return link;
    },
  };
  return [
    vscode.window.registerTerminalLinkProvider(inTerminals),
    vscode.languages.registerDocumentLinkProvider(['log', 'plaintext'], inDocuments),
  ];
}
