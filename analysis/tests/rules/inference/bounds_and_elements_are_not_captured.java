// options: -Xlint:none
import java.util.*;

abstract class Calls {
    abstract <T> T exact(List<T> list);
    abstract <T> T below(List<? extends T> list);
    abstract <T> T each(List<T>[] lists);

    <X extends List<?>, R extends List> void calls(X variable, R raw, List<?>[] array, List<? extends List<?>> nested) {
        below(variable);
        exact(raw);
        exact(nested.get(0));
        exact(variable);
//      ^ error: cant.apply.symbol
        each(array);
//      ^ error: cant.apply.symbol
    }
}
