import java.util.*;
import java.util.function.Function;

@SuppressWarnings("rawtypes")
class Unchecked {
    <T> List<T> copy(List<T> list) { return list; }
    <T> List<T> make(Function<String, List<T>> function) { return null; }
    @SuppressWarnings("unchecked")
    <T> void spread(T... values) {}

    void run(List raw, List<String> strings) {
        List<String> a = raw;
//                       ^ warning: prob.found.req
        List<?> b = raw;
        raw.add("");
//             ^ warning: unchecked.call.mbr.of.raw.type
        String c = copy(raw).get(0);
//                     ^ warning: unchecked.meth.invocation.applied
//                      ^ warning: prob.found.req
//                              ^ error: prob.found.req
        String d = make(name -> raw).get(0);
//                     ^ warning: unchecked.meth.invocation.applied
//                                      ^ error: prob.found.req
        spread(strings, strings);
//            ^ warning: unchecked.generic.array.creation
        Arrays.asList(strings, strings);
    }
}
