import java.util.function.*;

class Lambdas {
    interface Generic { <T> T get(); }
    void pick(Supplier<String> supplier) {}
    void pick(Runnable task) {}
    int measure(ToIntFunction<String> function) { return 0; }
    String measure(Function<String, Integer> function) { return ""; }
//         ^ warning: potentially.ambiguous.overload
    void apply(Function<String, String> function) {}

    void run(boolean flag) {
        Object a = () -> {};
//                 ^ error: prob.found.req
        Generic b = () -> null;
//                  ^ error: prob.found.req
        Runnable c = x -> {};
//                   ^ error: prob.found.req
        Runnable d = () -> 1;
//                         ^ error: prob.found.req
        Supplier<String> e = () -> { return; };
//                                   ^ error: prob.found.req
        Supplier<String> f = () -> { if (flag) return ""; };
//                           ^ error: prob.found.req
        Supplier<String> g = () -> { final boolean forever = true; while (forever) {} };
        Consumer<String> h = (Integer x) -> {};
//                           ^ error: prob.found.req
        Consumer<? super String> i = (Object x) -> {};
        Consumer<String> j = flag -> {};
//                           ^ error: already.defined
        String k = "" + (() -> {});
//                       ^ error: unexpected.lambda
        pick(() -> "");
        pick(() -> {});
        int primitive = measure((String s) -> s.length());
        measure(s -> s.length());
//      ^ error: ref.ambiguous
        apply(s -> s.length());
//                         ^ error: prob.found.req
        apply(s -> { if (flag) return s; });
//            ^ error: prob.found.req
//                 ^ error: lambda.body.neither.value.nor.void.compatible
    }
}
