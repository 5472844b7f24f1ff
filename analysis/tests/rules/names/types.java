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
