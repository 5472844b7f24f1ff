// options: -Xlint:none
class Locals {
    static final int FIVE = 5;

    void run(int n) {
        var a = switch (n) { default -> { int[] all = {1}; yield 1; } };
//          ^ error: cant.infer.local.var.type
        var b = switch (n) { default -> { int[] all = new int[] {1}; yield 1; } };
        var c = c + 1;
//          ^ error: cant.infer.local.var.type
//              ^ error: var.might.not.have.been.initialized
        outer: inner: for (;;) { if (n > 0) continue inner; continue outer; }
//                                                          ^ error: not.loop.label
    }

    void constant() {
        switch (FIVE) { case switch (1) { default -> 2; } -> {} default -> {} }
    }
}
