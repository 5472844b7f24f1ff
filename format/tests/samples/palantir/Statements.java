class Statements {
    int run(Object o, int[] values) throws Exception {

        if (o == null) return 0;
        else if (o instanceof String s && s.isEmpty()) {
        } else {
            log();
        }
        for (int i = 0, j = 1; i < j; i++, j--) log();
        for (; ; ) {
            break;
        }
        outer:
        for (final var value : values) {
            do {
                continue outer;
            } while (value > 0);
        }
        while (busy())
            ;

        try (var in = open();
                var out = create()) {
            copy(in, out);
        } catch (IOException | IllegalStateException e) {
        } finally {
            close();
        }
        synchronized (this) {
            assert values.length > 0 : "there must be at least one value, or nothing below this line makes any sense";
        }
        switch (values[0]) {
            case 1:
            case 2:
                log();
                break;
            // The rest.
            default: {
                log();
            }
        }
        int size = switch (o) {
            case Point(int x, var y) when x > y -> x;
            case String _, Integer _ -> {
                yield 1;
            }
            case null, default -> throw new IllegalArgumentException("neither a point nor anything else");
        };
        class Local {}
        return - -size + +size;
    }
}
