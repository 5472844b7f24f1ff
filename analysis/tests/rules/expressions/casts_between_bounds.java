// options: -Xlint:none
import java.util.*;
import java.util.function.Supplier;

class Casts<T, C extends Comparable<C>> {
    static class Base<V> {}
    static class Self<V extends Self<V>> extends Base<V> {}
    sealed interface Root<V> {}
    record Wrapped<V>() implements Root<List<V>> {}
    record Text() implements Root<String> {}

    Object a(List<Supplier<String>> all) { return (List<? extends Supplier<T>>) all; }
//                                                                              ^ error: prob.found.req
    Object b(List<Supplier> all) { return (List<? extends Supplier<?>>) all; }
//                                                                      ^ error: prob.found.req
    Object c(List<Integer> all) { return (List<C>) all; }
    Object d(Object all) { return (ArrayList<?> & Runnable) all; }
//                                ^ error: override.incompatible.ret
    Object e(Object all) { return (List<?> & Runnable) all; }
    Self<? extends Base<T>> f;
//       ^ error: not.within.bounds
    Self<? extends Base<?>> g;

    int h(Root<T> root) {
        return switch (root) { case Text text -> 1; };
    }
}
