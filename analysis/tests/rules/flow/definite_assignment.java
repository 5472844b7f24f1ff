class DefiniteAssignment {
    void use(int value) {}

    void reads() {
        int a; use(a); use(a);
//                 ^ error: var.might.not.have.been.initialized
        int b; b++;
//             ^ error: var.might.not.have.been.initialized
        int c; c += 1;
//             ^ error: var.might.not.have.been.initialized
        int d = d + 1;
//              ^ error: var.might.not.have.been.initialized
        int e = (e = 1) + e;
    }

    void conditions(boolean p) {
        int a; if (p && (a = 1) > 0) use(a);
        int b; if (p || (b = 1) > 0) use(b);
//                                       ^ error: var.might.not.have.been.initialized
        int c; if (!(p || (c = 1) > 0)) use(c);
        int d; if (p ? (d = 1) > 0 : false) use(d);
        int e; if (false) use(e);
        int f; assert (f = 1) > 0; use(f);
//                                     ^ error: var.might.not.have.been.initialized
    }

    void loops(boolean p, int[] all) {
        int a; while (p) { a = 1; } use(a);
//                                      ^ error: var.might.not.have.been.initialized
        int b; while (true) { b = 1; if (p) break; } use(b);
        int c; do { if (p) continue; c = 1; } while (c > 0);
//                                                   ^ error: var.might.not.have.been.initialized
        int d; for (int each : all) d = each; use(d);
//                                                ^ error: var.might.not.have.been.initialized
        int e; for (; p; use(e)) e = 1;
    }

    void switches(int i, Object o) {
        int a; switch (i) { case 1 -> a = 1; default -> a = 2; } use(a);
        int b; switch (i) { case 1 -> b = 1; } use(b);
//                                                 ^ error: var.might.not.have.been.initialized
        int c; switch (o) { case String s -> c = 1; case Object other -> c = 2; } use(c);
        switch (i) { case 1: int d = 1; break; default: use(d); }
//                                                          ^ error: var.might.not.have.been.initialized
        int e; if (switch (i) { case 1 -> (e = 1) > 0; default -> false; }) use(e);
        int f; switch (o) { case String s when (s.isEmpty()) -> f = 1; default -> {} } use(f);
//                                                                                         ^ error: var.might.not.have.been.initialized
    }

    void tries() {
        int a; try { a = 1; } catch (Error e) { use(a); }
//                                                  ^ error: var.might.not.have.been.initialized
        int b; try { b = 1; } catch (Error e) { b = 2; } use(b);
        int c; try { c = 1; } finally { use(c); }
//                                          ^ error: var.might.not.have.been.initialized
        int d; done: try { break done; } finally { d = 1; } use(d);
    }

    void deferred() {
        int a; Runnable lambda = () -> use(a);
//                                         ^ error: var.might.not.have.been.initialized
        int b; class Local { int field = b; }
//                                       ^ error: var.might.not.have.been.initialized
        int c; new Object() { void method() { use(c); } };
//                                                ^ error: var.might.not.have.been.initialized
    }
}
