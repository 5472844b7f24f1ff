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
//                                    ^ error: prob.found.req
        Supplier<Integer> f = String::length;
//                            ^ error: prob.found.req
        Supplier<String> g = ""::length;
//                           ^ error: prob.found.req
        Runnable h = this::plain;
//                   ^ error: prob.found.req
        Runnable i = this::missing;
//                   ^ error: invalid.mref
        Runnable j = this::risky;
//                   ^ error: incompatible.thrown.types.in.mref
        Supplier<Shape> k = Shape::new;
//                          ^ error: abstract.cant.be.instantiated
        IntFunction<T[]> l = T[]::new;
//                            ^ error: generic.array.creation
        Supplier<Object> m = List<String>::of;
//                               ^ error: invalid.mref
    }
}
