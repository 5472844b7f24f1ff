import java.util.List;
import java.util.stream.Stream;

class Wildcards {
    interface Box<T> {}
    interface Sum<T extends Number> {}
    static <T> Box<T> any() { return null; }
    static <T> Box<? extends T> widen(Box<T> box) { return box; }
    static <T> Box<? super T> narrow(Box<T> box) { return box; }
    static <T> void take(Box<T> box) {}

    void capturesAWildcardOfWhichNothingIsKnown() {
        take(widen(any()));
        take(narrow(any()));
    }

    static <T> T first(Box<? extends T> box) { return null; }
    static <T> Box<? super T> sink(T value) { return null; }

    Object waitsForACapture() {
        return first(sink(""));
    }

    static <T> Box<T> copy(Box<T> box) { return box; }

    void letsACaptureBeItsUpperBound(Box<String> box) {
        Box<String> exact = copy(widen(box));
        Box<Object> wider = copy(widen(box));
//                              ^ error: prob.found.req
    }

    void capturesTheResultOfALambdaButNotOfAReference(Stream<Object> values) {
        Stream<Class<?>> referred = values.map(Object::getClass).distinct();
        Stream<Class<?>> called = values.map(value -> value.getClass()).distinct();
//                                                                              ^ error: prob.found.req
    }

    void takesSuperOfTheBoundToBeTheBound(List<Box<? super Object>> boxes, List<Sum<? super Number>> sums) {
        List<Box<Object>> same = boxes;
        List<Box<? super Object>> back = same;
        List<? extends Sum<Number>> contained = sums;
        List<Sum<? super Integer>> other = sums;
//                                         ^ error: prob.found.req
    }

    static void localRecordMakesALocalClass() {
        class Part {}
        record Maker() { Object make() { return new Part(); } }
    }
}
