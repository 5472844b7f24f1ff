class Patterns {
    record Pair<A, B>(A first, B second) {}
    sealed interface Source<T> {}
    record Constant<T>(T value) implements Source<T> {}

    void run(Object any, Source<String> source) {
        if (source instanceof Constant(var value)) value.length();
        if (any instanceof Pair(String only)) {}
//                         ^ error: incorrect.number.of.nested.patterns
        if (any instanceof String(int length)) {}
//                         ^ error: deconstruction.pattern.only.records
        if (source instanceof Constant(Integer number)) {}
//                                     ^ error: prob.found.req
        if (any instanceof String a || any instanceof Integer a) {}
//                                  ^ error: match.binding.exists
        if (any instanceof String b && any instanceof Integer b) {}
//                                                            ^ error: match.binding.exists
        if (any instanceof String c || c.isEmpty()) {}
//                                     ^ error: cant.resolve.location
        if (any instanceof final String d) d = "";
//                                         ^ error: cant.assign.val.to.var
        if (!(any instanceof String e)) return;
        e.length();
        while (!(any instanceof String f)) { if (any == null) break; }
        f.length();
//      ^ error: cant.resolve.location
    }

    void print(int value) {}
    void print(Integer value) {}

    void referenceConditionals(Object any) {
        Long wide = any instanceof Long l ? l : 0;
//                                              ^ error: prob.found.req
        Long cast = any instanceof Long l ? (long) l : 0;
        print(any instanceof Integer i ? i : 0);
//      ^ error: ref.ambiguous
    }
}
