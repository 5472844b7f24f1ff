import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import * as vscode from 'vscode';

interface Counter {
  covered: number;
  total: number;
}

/** The event `fileCoverage` of `bromo test`. */
export interface CoveredFile {
  event: 'fileCoverage';
  file: string;
  lines: { line: number; instructions: Counter; branches: Counter }[];
  methods: { name: string; line: number; instructions: Counter }[];
}

const details = new WeakMap<vscode.FileCoverage, vscode.FileCoverageDetail[]>();

export function loadDetails(_: vscode.TestRun, file: vscode.FileCoverage): Promise<vscode.FileCoverageDetail[]> {
  return Promise.resolve(details.get(file) ?? []);
}

/** The coverage of one run. Each module's tests add to the data of those before, so the last word on a file is the whole. */
export class Coverage {
  private readonly folder = mkdtempSync(join(tmpdir(), 'bromo-coverage-'));
  private readonly files = new Map<string, CoveredFile>();

  /** For `bromo test`. */
  options(): string[] {
    return ['--coverage-append', `--coverage-dir=${this.folder}`];
  }

  take(file: CoveredFile): void {
    this.files.set(file.file, file);
  }

  finish(run: vscode.TestRun): void {
    for (const { file, lines, methods } of this.files.values()) {
      const found = [...lines.map(statement), ...methods.map(declaration)];
      const coverage = vscode.FileCoverage.fromDetails(vscode.Uri.file(file), found);
      details.set(coverage, found);
      run.addCoverage(coverage);
    }
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** JaCoCo tells how many of a line's branches were taken, but not which. */
function statement({ line, instructions, branches }: CoveredFile['lines'][number]): vscode.StatementCoverage {
  const taken = Array.from({ length: branches.total }, (_, index) => new vscode.BranchCoverage(index < branches.covered));
  return new vscode.StatementCoverage(instructions.covered > 0, new vscode.Position(line - 1, 0), taken);
}

function declaration({ name, line, instructions }: CoveredFile['methods'][number]): vscode.DeclarationCoverage {
  return new vscode.DeclarationCoverage(name, instructions.covered > 0, new vscode.Position(line - 1, 0));
}
