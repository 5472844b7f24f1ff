class SwitchCompletion {
    void run() {}

    int rule(int i) { return switch (i) { case 0 -> { run(); } case 1 -> throw new Error(); default -> 1; }; }
//                                                           ^ error: rule.completes.normally
    int last(int i) { return switch (i) { case 0: yield 1; default: run(); }; }
//                                                                         ^ error: switch.expression.completes.normally

    int fallsThrough(int i) { return switch (i) { case 0: run(); default: yield 1; }; }

    void fallThrough(int i) {
        switch (i) {
            case 0:
            case 1: run();
            case 2: if (i > 0) break;
//          ^ warning: possible.fall-through.into.case
            case 3: return;
//          ^ warning: possible.fall-through.into.case
            default: run();
        }
    }

    void abruptFinally() { try { run(); } finally { return; } }
//                                                          ^ warning: finally.cannot.complete
}
