// options: -Xlint:none
import java.util.*;
import java.util.function.*;

abstract class Nested {
    abstract <U> void bind(Function<StringBuilder, Consumer<U>> setter);
    abstract <T> void sum(ToIntFunction<List<? extends T>> total);
    abstract int size(List<? extends Number> numbers);

    void calls() {
        bind(text -> text::setLength);
//          ^ error: prob.found.req
        bind((StringBuilder text) -> text::setLength);
        sum(this::size);
//          ^ error: prob.found.req
    }
}
