import java.util.List;

class Types<T> {
    Missing a;
//  ^ error: cant.resolve.location
    java.util.Missing b;
//           ^ error: cant.resolve.location
    missing.Type c;
//         ^ error: doesnt.exist
    List<int> d;
//       ^ error: type.found.req
    List<String, String> e;
//      ^ error: wrong.number.type.args
    String<T> f;
//        ^ error: type.doesnt.take.params
    static T g;
//         ^ error: non-static.cant.be.ref
    List i;
//  ^ warning: raw.class.use
    java.util.EnumSet<String> j;
//                    ^ error: not.within.bounds
}

class Selected<T, U extends Selected.Holder> extends java.util.ArrayList<U.Nested> {
//                                                                        ^ error: type.var.cant.be.deref
    private static final long serialVersionUID = 1;
    static class Holder { static class Nested {} }
    transient T.Nested a;
//             ^ error: cant.resolve.location
    transient U.Nested b;
    <V extends Holder> void c(V.Nested it) {}
    transient var<String> d;
//            ^ error: illegal.ref.to.restricted.type
}
