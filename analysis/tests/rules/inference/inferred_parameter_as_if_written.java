// options: -Xlint:none
import java.util.*;
import java.util.function.*;

abstract class Calls {
    static class Node<N extends Node<N>> {}

    abstract <T extends Runnable> List<? extends T> each(Consumer<T> action);
    abstract <T extends Runnable> T node(Predicate<Node<? super T>> test);

    <X> void calls() {
        List<? extends Number> withClass = each(it -> {});
        List<? extends X> withVariable = each(it -> {});
//                                           ^ error: prob.found.req
//                                            ^ error: type.var.may.not.be.followed.by.other.bounds
        Number outOfBounds = node(it -> true);
//                                ^ error: not.within.bounds
    }
}
