import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;

// What a lambda throws includes what its result does, though that call's own lambdas have yet to be checked.
class ThrownByLambdas {
    interface Risky<T, R, E extends Exception> { R apply(T value) throws E; }
    static <T, R, E extends Exception> Function<T, R> wrap(Risky<T, R, E> risky) throws E { return null; }
    static <T, R> R open(T value, Function<T, R> then) throws IOException { return null; }
    static String read(String name) throws IOException { return name; }

    void declared() throws IOException {
        Function<String, Function<String, String>> direct = wrap(a -> wrap(b -> read(b)));
        Function<String, Optional<String>> nested = wrap(a -> Optional.of(a).map(wrap(b -> read(b))));
        Function<String, Optional<String>> referred = wrap(a -> Optional.of(a).map(wrap(ThrownByLambdas::read)));
        Function<String, String> fixed = wrap(a -> open(a, b -> b));
    }

    void undeclared() {
        Function<String, Optional<String>> harmless = wrap(a -> Optional.of(a).map(wrap(b -> b)));
        Function<String, String> fixed = wrap(a -> open(a, b -> b));
//                                           ^ error: unreported.exception.need.to.catch.or.throw
    }
}
