import java.util.function.*;

class Lambdas {
    interface Generic { <T> T get(); }
    void pick(Supplier<String> supplier) {}
    void pick(Runnable task) {}
    int measure(ToIntFunction<String> function) { return 0; }
    String measure(Function<String, Integer> function) { return ""; }
    void apply(Function<String, String> function) {}

    void run(boolean flag) {
        Object a = () -> {};
        Generic b = () -> null;
        Runnable c = x -> {};
        Runnable d = () -> 1;
        Supplier<String> e = () -> { return; };
        Supplier<String> f = () -> { if (flag) return ""; };
        Supplier<String> g = () -> { final boolean forever = true; while (forever) {} };
        Consumer<String> h = (Integer x) -> {};
        Consumer<? super String> i = (Object x) -> {};
        Consumer<String> j = flag -> {};
        String k = "" + (() -> {});
        pick(() -> "");
        pick(() -> {});
        int primitive = measure((String s) -> s.length());
        measure(s -> s.length());
        apply(s -> s.length());
        apply(s -> { if (flag) return s; });
    }
}
