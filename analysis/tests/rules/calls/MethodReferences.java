import java.util.*;
import java.util.function.*;

class MethodReferences {
    abstract static class Shape {}
    void risky() throws Exception {}
    static void plain() {}

    <T> void run() {
        Function<String, Integer> a = String::length;
        Function<List<String>, String> b = List::getFirst;
        Supplier<List<String>> c = ArrayList::new;
        IntFunction<int[]> d = int[]::new;
        Function<Integer, String> e = Integer::toString;
        Supplier<Integer> f = String::length;
        Supplier<String> g = ""::length;
        Runnable h = this::plain;
        Runnable i = this::missing;
        Runnable j = this::risky;
        Supplier<Shape> k = Shape::new;
        IntFunction<T[]> l = T[]::new;
        Supplier<Object> m = List<String>::of;
    }
}
