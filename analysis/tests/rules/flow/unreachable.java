class Unreachable {
    static final boolean NEVER = false;

    void run() {}

    void afterJumps(boolean b) {
        while (b) { break; run(); }
//                         ^ error: unreachable.stmt
        while (b) { continue; run(); }
//                            ^ error: unreachable.stmt
        if (b) { throw new Error(); run(); }
//                                  ^ error: unreachable.stmt
        return;
        int reportedOnce;
//          ^ error: unreachable.stmt
        run();
    }

    void constantConditions() {
        if (NEVER) run();
        while (NEVER) run();
//                    ^ error: unreachable.stmt
        for (; !true; ) { run(); }
//                      ^ error: unreachable.stmt
        do { run(); } while (NEVER);
        for (;;) {}
        run();
//      ^ error: unreachable.stmt
    }

    void breaks() {
        outer: while (true) { while (true) { break outer; } }
        do { continue; } while (NEVER);
        while (true) { try { break; } finally { throw new Error(); } }
//                                                                 ^ warning: finally.cannot.complete
        run();
//      ^ error: unreachable.stmt
    }

    void nested() {
        Runnable lambda = () -> { return; run(); };
//                                        ^ error: unreachable.stmt
        Object anonymous = new Object() { void method() { return; ; } };
//                                                                ^ error: unreachable.stmt
    }
}
