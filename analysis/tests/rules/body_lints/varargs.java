import java.util.*;

class Varargs {
    @SafeVarargs
    static <T> Object[] leaks(T... values) {
        Object[] alias = values;
//                       ^ warning: varargs.unsafe.use.varargs.param
        Arrays.asList(values);
//                    ^ warning: varargs.unsafe.use.varargs.param
        Object copy = values.clone();
//                                ^ warning: varargs.unsafe.use.varargs.param
        return values;
//             ^ warning: varargs.unsafe.use.varargs.param
    }

    @SafeVarargs
    static void reads(List<String>... lists) {
        for (List<String> each : lists) each.add(lists[0].get(lists.length));
        Objects.requireNonNull(lists);
        reads(lists);
    }
}
