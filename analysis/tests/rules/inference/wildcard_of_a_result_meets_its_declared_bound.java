// options: -Xlint:none
import java.util.*;

abstract class Calls {
    static class Pair<X, Y extends X> {}
    static class Amount<N extends Number> {}
    enum Color { RED }

    abstract <T> Pair<T, ? extends CharSequence> pair(T value);
    abstract <T> Amount<? extends T> amount(T value);
//                      ^ error: not.within.bounds
    abstract <T extends Enum<T>> EnumSet<? extends T> set(T value);
    abstract <T extends Color> Pair<? extends T, ? extends T> circular();
    abstract <T> void generic(T value, Object other);

    <X> void accepted() {
        var widened = pair("");
        Pair<CharSequence, ?> pair = widened;
        amount(1);
        generic(1, amount(""));
        Pair<? extends X, ? extends X> any = circular();
    }

    void rejected() {
        Pair<String, ?> pair = pair("");
//                                 ^ error: prob.found.req
        amount("");
//            ^ error: prob.found.req
        set(Color.RED);
//         ^ error: prob.found.req
    }
}
