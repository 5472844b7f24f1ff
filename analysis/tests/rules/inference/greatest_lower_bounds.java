// options: -Xlint:none
import java.io.Serializable;
import java.util.*;
import java.util.function.*;

abstract class Calls {
    static class Box<T> {}

    abstract <T extends Map<T, T> & Serializable> T erased(List<String> list);
    abstract <T> T from(Function<? super T, String> function);
    abstract <T> int pick(Box<? super String> box);
    abstract <T, U> String pick(U value);

    void calls(List raw, Function<? super Runnable, String> function) {
        Serializable first = erased(raw);
        Map second = erased(raw);
//                         ^ error: prob.found.req
        String onlyTheSecondApplies = pick(from(function));
    }
}
