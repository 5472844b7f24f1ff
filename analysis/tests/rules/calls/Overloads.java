import java.util.List;

class Overloads {
    static class Hidden { private void secret() {} }
    int one(String text) { return 0; }
    int phases(long wide) { return 0; }
    String phases(Integer boxed) { return ""; }
    boolean phases(int... many) { return true; }
    void cross(String a, Object b) {}
    void cross(Object a, String b) {}
    <T extends Number> void bounded(T value) {}
    void many(String... texts) {}

    void run(List<String> list) {
        int strict = phases(1);
        boolean variable = phases(1, 2);
        one(1);
//          ^ error: prob.found.req
        one();
//      ^ error: cant.apply.symbol
        phases("");
//      ^ error: cant.apply.symbols
        cross("", "");
//      ^ error: ref.ambiguous
        bounded("");
//      ^ error: cant.apply.symbol
        this.<String>bounded(null);
//          ^ error: cant.apply.symbol.noargs
        this.<Integer, Integer>bounded(null);
//          ^ error: cant.apply.symbol.noargs
        many(1);
//      ^ error: cant.apply.symbol
        many(null);
//           ^ warning: inexact.non-varargs.call
        list.szie();
//          ^ error: cant.resolve.location.args
        one(run(list));
//             ^ error: void.not.allowed.here
        list.of();
//          ^ warning: static.not.qualified.by.type
//             ^ error: illegal.static.intf.meth.call
        Overloads.one("");
//               ^ error: non-static.cant.be.ref
    }
}
