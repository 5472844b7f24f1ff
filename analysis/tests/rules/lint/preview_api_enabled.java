// options: --enable-preview --release 25 -Xlint:all
import java.lang.StableValue;
import java.util.concurrent.StructuredTaskScope;

class Preview {
    StableValue<String> a;
//  ^ warning: is.preview
    java.lang.StableValue<String> b;
//           ^ warning: is.preview
    StructuredTaskScope.Joiner<String, String> c;
//  ^ warning: is.preview
//                     ^ warning: is.preview
}
