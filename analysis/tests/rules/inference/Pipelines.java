import java.io.IOException;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

class Pipelines {
    interface Risky<T, E extends Exception> { T get() throws E; }
    <T, E extends Exception> T attempt(Risky<T, E> risky) throws E { return risky.get(); }
    <A, B, C> C chain(Function<B, C> second, Function<A, B> first, A start) { return null; }

    void run(List<String> words) {
        Map<Integer, Set<String>> byLength =
            words.stream().collect(Collectors.groupingBy(word -> word.length(), TreeMap::new, Collectors.toSet()));
        List<Integer> wrong = words.stream().collect(Collectors.toList());
//                                                  ^ error: prob.found.req
        words.sort(Comparator.comparing(String::length).thenComparing(word -> word.charAt(0)));
        words.sort(Comparator.comparing(word -> word.length()).reversed());
//                                                  ^ error: cant.resolve.location.args
        int ordered = chain(text -> text.length(), number -> number.toString(), 1);
        attempt(() -> "");
        attempt(() -> { throw new IOException(); });
//             ^ error: unreported.exception.need.to.catch.or.throw
        Optional<List<String>> choice = Optional.of(words.isEmpty() ? new ArrayList<>() : List.of());
    }
}
