import static java.lang.annotation.ElementType.*;

import java.lang.annotation.Target;
import java.util.List;
import java.util.Map;

@Target(TYPE_USE) @interface Use {}
@Target({TYPE_USE, FIELD}) @interface Both {}

class Outer {
    class Inner { class Innermost {} }
    static class Nested { class Inner {} }

    @Use java.lang.Object a;
//                ^ error: type.annotation.inadmissible
    @Both java.lang.Object b;
    java.lang.@Use Object c;
    java.@Use lang.Object d;
//      ^ error: cant.resolve.location
    @Use Outer.Inner e;
    @Use Outer.Nested f;
//            ^ error: type.annotation.inadmissible
    @Use Outer.Nested.Inner g;
//                   ^ error: type.annotation.inadmissible
    Outer.@Use Nested.Inner h;
    @Use Map.Entry<String, String> i;
//                ^ error: type.annotation.inadmissible
    @Use Map.Entry<String, String>[] j;
//                ^ error: type.annotation.inadmissible
    @Use java.lang.Object[] k;
//                ^ error: type.annotation.inadmissible
    @Use Outer.@Use Nested l;
//             ^ error: type.annotation.inadmissible
    List<@Use java.lang.Object> m;
//            ^ error: cant.resolve.location
    List<@Use Outer.Nested> n;
//            ^ error: type.annotation.inadmissible
    List<@Use Outer.Inner> o;
    List<@Use Outer.Nested.Inner> p;
//            ^ error: type.annotation.inadmissible
    List<@Use Map.Entry<String, String>> q;
//            ^ error: type.annotation.inadmissible
    List<@Both Outer.@Use Nested[]> r;
//             ^ error: type.annotation.inadmissible
    java.util.@Use Map.Entry<String, String> s;
//           ^ error: type.annotation.inadmissible
    @Use java.util.Map.Entry<String, String> t;
//                          ^ error: type.annotation.inadmissible
    @Use Outer.Nested u(@Use Outer.Nested it) throws @Use java.lang.Exception { return null; }
//            ^ error: type.annotation.inadmissible
//                                ^ error: type.annotation.inadmissible
//                                                        ^ error: cant.resolve.location
    class V extends @Use Outer.Nested {}
    <T extends @Use Outer.Nested> void w() {}
}
