import java.util.*;

class Bounds {
    <T> T id(T value) { return value; }
    <T> T either(T a, T b) { return a; }
    <T> void same(List<T> a, List<T> b) {}
    <T extends Comparable<T>> T recursive() { return null; }
    <T extends Runnable> T task() { return null; }
    <E extends Exception> void sneak() throws E {}
    <T> List<T> listOf(T value) { return null; }

    void run(List<String> strings, List<Integer> numbers, List<?> unknown) {
        long widened = id(1);
        int mismatched = id("");
//                         ^ error: prob.found.req
        Comparable<?> common = either(1, "");
        Number wrong = either(1, "");
//                           ^ error: prob.found.req
        same(strings, numbers);
//      ^ error: cant.apply.symbol
        same(unknown, unknown);
//      ^ error: cant.apply.symbol
        same(strings, new ArrayList<>());
        recursive().compareTo(null);
        String[] impossible = task();
//                                ^ error: prob.found.req
        sneak();
        List<List<Number>> nested = listOf(listOf(1));
        listOf(unknown.get(0)).add(new Object());
    }
}
