// options: -Xlint:none
import java.util.function.*;

abstract class Overloads {
    interface Plain<T> { <X extends T> Object of(int n); }
    interface Bounded { <X extends Comparable<X>> String of(int n); }
    static class Pile<T> {}
    static class Heap<T> extends Pile<T> {}

    abstract void run(Consumer<String> task);
    abstract void run(ToIntFunction<? super Long> task);
    abstract <T> void make(Plain<T> maker);
    abstract void make(Bounded maker);
    abstract void put(Heap heap);
    abstract <T extends Pile<String>> void put(T pile);

    void calls(Heap<String> heap) {
        run((String text) -> text.length());
//      ^ error: ref.ambiguous
        make(Integer::toHexString);
//      ^ error: ref.ambiguous
        put(heap);
//      ^ error: ref.ambiguous
    }
}
