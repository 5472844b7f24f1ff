// options: -Xlint:none
import java.util.*;

class Casts {
    static class Pair<X, Y extends X> {}
    static class Amount<N extends Number> {}

    Pair<List<String>[], ? extends Runnable[]> arraysAsBounds;

    <X> void arrays(List<X[]> variables, List<String[]> strings) {
        Object first = (List<String[]>) variables;
//                                      ^ error: prob.found.req
        Object second = (List<X[]>) strings;
//                                  ^ error: prob.found.req
    }

    <X> void sameArguments(List<Pair<X, ? super X>> pinned, List<Pair<Integer, ?>> implied, List<Amount<? extends Object>> any) {
        List<Pair<X, X>> first = pinned;
        List<Pair<Integer, ? extends Number>> second = implied;
        Object third = (List<Amount<? extends Number>>) any;
    }
}
