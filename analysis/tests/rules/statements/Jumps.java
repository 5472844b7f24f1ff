class Jumps {
    { if (hashCode() > 0) return; }

    int run(int n) {
        if (n == 0) break;
        if (n == 1) continue;
        outer: while (n > 0) {
            outer: for (;;) break missing;
        }
        block: { if (n == 2) continue block; }
        while (n > 1) {
            n = switch (n) {
                case 0 -> { if (n > 0) break; yield 0; }
                case 1 -> { if (n > 0) continue; yield 0; }
                default -> { if (n > 0) return 1; yield 0; }
            };
        }
        if (n == 3) return;
        return "";
    }

    void nothing() { return 1; }
}
