import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

import * as vscode from 'vscode';

const LISTENING_AGENT = /(-agentlib:jdwp=|-Xrunjdwp:)\S*server=y/;

/** Lets the user choose a JVM, and gives its process id. Those that can be attached to come first. */
export async function pickProcess(bromo: string): Promise<string | undefined> {
  const detail = 'Cannot be attached to: it was started without -agentlib:jdwp=server=y';
  const processes = (await running(bromo)).sort((a, b) => Number(b.hasAgent) - Number(a.hasAgent));
  return pick(processes.map((it) => (it.hasAgent ? it : { ...it, detail })), 'The JVM to attach to');
}

/** The same for the JDK's tools, which need no agent. */
export async function pickAnyProcess(bromo: string): Promise<string | undefined> {
  return pick(await running(bromo), 'The JVM to look into');
}

async function running(bromo: string): Promise<(vscode.QuickPickItem & { hasAgent: boolean })[]> {
  const { stdout } = await promisify(execFile)(bromo, ['jps', '-lv']);
  return stdout.split('\n').filter(Boolean).map((line) => {
    const [pid = '', name = ''] = line.split(' ');
    return { label: name, description: pid, hasAgent: LISTENING_AGENT.test(line) };
  });
}

async function pick(processes: vscode.QuickPickItem[], purpose: string): Promise<string | undefined> {
  const placeHolder = processes.length > 0 ? purpose : 'No JVM is running';
  return (await vscode.window.showQuickPick(processes, { placeHolder, matchOnDescription: true }))?.description;
}
