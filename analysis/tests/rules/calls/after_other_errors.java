// options: -Xlint:none
import java.util.List;

class Box { private String label; Box(int size) {} }

class After {
    static final String NAME = "a";
    final int most = 1;

    void add(List<String> all) {}
    void add(List<Integer> all) {}
//       ^ error: name.clash.same.erasure

    @SuppressWarnings(NAME)
//                    ^ error: attribute.value.must.be.constant
    static void run(String NAME, After after, List<Integer> numbers, Box box) throws Exception {
        after.add(numbers);
        int length = box.label;
//                      ^ error: report.access
        switch (length) { case 1, most -> {} }
//                        ^ error: duplicate.case.label
//                                ^ error: non-static.cant.be.ref
        new Box("") {};
//      ^ error: cant.resolve.args
//              ^ error: prob.found.req
        numbers.toArray().finalize();
//                       ^ error: report.access
//                                ^ error: unreported.exception.need.to.catch.or.throw
    }
}
