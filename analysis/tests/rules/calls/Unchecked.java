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
        List<?> b = raw;
        raw.add("");
        String c = copy(raw).get(0);
        String d = make(name -> raw).get(0);
        spread(strings, strings);
        Arrays.asList(strings, strings);
    }
}
