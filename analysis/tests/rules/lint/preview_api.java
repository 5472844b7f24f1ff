import java.lang.StableValue;
//              ^ error: is.preview
import java.util.concurrent.StructuredTaskScope;
//                         ^ error: is.preview

class Preview {
    StableValue<String> a;
//  ^ error: is.preview
    java.lang.StableValue<String> b;
//           ^ error: is.preview
    StructuredTaskScope.Joiner<String, String> c;
//  ^ error: is.preview
//                     ^ error: is.preview
}
