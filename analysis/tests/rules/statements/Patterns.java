class Patterns {
    record Pair<A, B>(A first, B second) {}
    sealed interface Source<T> {}
    record Constant<T>(T value) implements Source<T> {}

    void run(Object any, Source<String> source) {
        if (source instanceof Constant(var value)) value.length();
        if (any instanceof Pair(String only)) {}
        if (any instanceof String(int length)) {}
        if (source instanceof Constant(Integer number)) {}
        if (any instanceof String a || any instanceof Integer a) {}
        if (any instanceof String b && any instanceof Integer b) {}
        if (any instanceof String c || c.isEmpty()) {}
        if (any instanceof final String d) d = "";
        if (!(any instanceof String e)) return;
        e.length();
        while (!(any instanceof String f)) { if (any == null) break; }
        f.length();
    }
}
