// options: -Xlint:none
import java.util.List;
import java.util.Set;

class Nested {
    Object opposite(List<Set<? extends Number>> sets) { return (List<Set<? super Number>>) sets; }
//                                                                                         ^ error: prob.found.req
    Object same(List<Set<? extends Number>> sets) { return (List<Set<? extends Number>>) sets; }
}
