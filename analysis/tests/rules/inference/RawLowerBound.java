import java.util.*;

@SuppressWarnings({"rawtypes", "unchecked"})
class RawLowerBound {
    Optional<? extends List<String>> returned(ArrayList raw) {
        return Optional.of(raw);
    }

    void assigned(ArrayList raw, boolean first) {
        List<? extends List<String>> lists = Arrays.asList(raw, raw);
        Optional<? extends List<String>> either = Optional.of(first ? raw : new ArrayList<String>());
    }

    void converted(Optional<ArrayList> raw) {
        Optional<? extends List<String>> same = raw;
//                                              ^ error: prob.found.req
    }
}
