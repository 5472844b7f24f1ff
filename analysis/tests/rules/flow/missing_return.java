class MissingReturn {
    enum Side { LEFT, RIGHT }

    int empty() {}
//               ^ error: missing.ret.stmt
    int oneBranch(boolean b) { if (b) return 1; }
//                                              ^ error: missing.ret.stmt
    int bothBranches(boolean b) { if (b) return 1; else throw new Error(); }
    int constantIf() { if (true) return 1; }
//                                         ^ error: missing.ret.stmt
    int endless() { while (true) {} }
    int leftByBreak(boolean b) { for (;;) { if (b) break; } }
//                                                          ^ error: missing.ret.stmt
    int afterUnreachable() { return 1; empty(); }
//                                     ^ error: unreachable.stmt
    int handler() { try { return 1; } catch (Error e) {} }
//                                                       ^ error: missing.ret.stmt
    int withDefault(int i) { switch (i) { case 1: return 1; default: return 2; } }
    int rules(int i) { switch (i) { case 1 -> empty(); default -> { return 2; } } }
//                                                                                ^ error: missing.ret.stmt
    int traditional(Side side) { switch (side) { case LEFT: return 1; case RIGHT: return 2; } }
//                                                                                            ^ error: missing.ret.stmt
    int enhanced(Side side) { switch (side) { case LEFT, RIGHT: return 1; case null: return 2; } }
}
