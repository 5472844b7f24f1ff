// options: -Xlint:none
import java.util.function.Supplier;

abstract class Fresh {
    static class Node<T extends Node<T>> {}

    abstract <T extends Node<T>, U extends T> void both();
    abstract <T> void take(Node<? super T> node);
    abstract <T extends Node<T>> void supply(Supplier<? extends T> supplier);
    abstract <X> X any();

    void calls() {
        both();
//      ^ error: cant.apply.symbol
        take(new Node<>());
        supply(this::any);
    }
}
