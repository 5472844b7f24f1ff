import java.util.Optional;
import java.util.function.Consumer;

class Captures {
    interface Box<A> {
        default <K extends Box<A>> K narrow() { return null; }
    }

    interface Crate<A> extends Box<A> {}

    static <X> Box<X> of(X value) { return null; }
    static <X> Box<X> of(X first, X second) { return null; }
    static <X> Box<X> empty() { return null; }

    <B, C> void asUpperBound(Box<B> box, Consumer<? super Crate<C>> above, Consumer<Crate<C>> exact) {
        above.accept(box.narrow());
        exact.accept(box.narrow());
//           ^ error: prob.found.req
    }

    <X> Box<X> throughInexactReference(Optional<? extends X> optional) {
        return optional.map(Captures::of).orElseGet(Captures::empty);
    }
}
