// The most specific method is chosen by the bounds that the receiver's type arguments give.
class InheritedBounds<T> {
    interface Sink<T> {}
    interface Drain<T> extends Sink<T> {}
    <S extends Sink<? super T>> Object attach(S sink) { return null; }
    <S extends Drain<? super T>> String attach(S drain) { return null; }

    void run(InheritedBounds<String> words, Drain<Object> drain, Sink<String> sink) {
        String narrow = words.attach(drain);
        String wide = words.attach(sink);
//                                ^ error: prob.found.req
    }
}
