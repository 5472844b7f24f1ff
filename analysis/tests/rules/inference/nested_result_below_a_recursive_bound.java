// options: -Xlint:none
abstract class Calls {
    static class Box<T> {}

    abstract <T extends Box<T>> void take(T value);
    abstract <S> S any();
    abstract <S extends Comparable<? super S>> S comparable();
    abstract <S extends Runnable> S runnable();
    abstract <S extends Comparable<S>, U extends S> S withAnother();
    abstract <S> S same(S value);

    void calls() {
        take(any());
        take(comparable());
        take(withAnother());
        take(same(any()));
        take(runnable());
//      ^ error: cant.apply.symbol
    }
}
