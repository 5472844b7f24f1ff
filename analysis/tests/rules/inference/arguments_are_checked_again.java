// options: -Xlint:none
import java.util.*;
import java.util.function.*;

abstract class Again {
    interface Light {}
    static class Lamp {}

    abstract <T> void feed(T value, Consumer<? super T> to);
    abstract <T extends Lamp> void light(Consumer<? super T> to);
    abstract <T extends Comparable<T>> void rank(Consumer<? super T> to);
    abstract <T> void count(List<T> all);

    void calls(List raw, Consumer<List<?>> ofLists, Consumer<? super Light> ofLights, Supplier<? extends List<?>> lists) {
        feed(raw, ofLists);
//                ^ error: prob.found.req
        light(ofLights);
//            ^ error: prob.found.req
        rank(ofLights);
//           ^ error: prob.found.req
        count(lists.get());
    }
}
