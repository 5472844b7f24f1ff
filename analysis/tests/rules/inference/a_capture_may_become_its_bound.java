// options: -Xlint:none
import java.io.Serializable;
import java.util.*;

abstract class Calls {
    abstract <U> List<? extends U> below();
    abstract <U> List<? extends U> below(U lower);
    abstract <U> List<? extends U> belowExactly(Set<U> same);
    abstract <U> List<? super U> above();
    abstract <U extends String> List<? extends U> belowText(Collection<? super U> sink, int unused);
    abstract <T> T same(T value);
    abstract <T> Set<T> exact(List<T> list);
    abstract <T> Set<T> exact(List<T> list, T value);
    abstract <T> Set<T> sink(List<? super T> list);
    abstract <T extends Integer> T numberSink(List<? super T> list);
    abstract <T extends List<T> & Serializable> void recursiveSink(List<? super T> list);

    void accepted(Set<Number> numbers) {
        List<Number> nested = same(belowExactly(numbers));
        Set<Number> unbounded = sink(below());
        numberSink(above());
        exact(above(), 1);
        exact(belowText(new ArrayList<>(numbers), 0));
        recursiveSink(above());
    }

    // The variable in a wildcard is inferred first, and learns nothing from the outer call.
    void rejected(Integer one) {
        Set<Number> unbounded = exact(below());
//                                   ^ error: prob.found.req
        Set<Number> tooLow = sink(below(one));
//                               ^ error: prob.found.req
    }
}
