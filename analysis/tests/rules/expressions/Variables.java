import java.util.List;

class Variables {
    interface Left { int SHARED = 1; }
    interface Right { int SHARED = 2; }
    static class Both implements Left, Right { private int secret; }
    static class Sub extends Both {}

    int count;
    int early = late + 1;
//              ^ error: illegal.forward.ref
    int late = late + 1;
//             ^ error: illegal.self.ref
    int assigned = (later = 2) + this.later;
    int later;

    static int fromStatic() {
        return count + Variables.count + this.count;
//             ^ error: non-static.cant.be.ref
//                              ^ error: non-static.cant.be.ref
//                                       ^ error: non-static.cant.be.ref
    }

    <T extends Both> void use(T bounded, Sub sub, int primitive, int[] array, List<String> list) {
        int a = Both.SHARED;
//                  ^ error: ref.ambiguous
        int b = bounded.secret;
//                     ^ error: report.access
        int c = sub.secret;
//                 ^ error: report.access
        int d = primitive.length;
//                       ^ error: cant.deref
        int e = array.length + list.length;
//                                 ^ error: cant.resolve.location
        int f = cuont;
//              ^ error: cant.resolve.location
        Object g = (Integer).MAX_VALUE;
//                 ^ error: illegal.parenthesized.expression
        Object h = T.class;
//                  ^ error: type.var.cant.be.deref
    }
}
