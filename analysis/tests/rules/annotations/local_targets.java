import static java.lang.annotation.ElementType.*;

import java.lang.annotation.Target;
import java.util.function.IntConsumer;

@Target(LOCAL_VARIABLE) @interface Local {}
@Target(PARAMETER) @interface Parameter {}
@Target(TYPE_USE) @interface Use {}
@Target({TYPE_USE, LOCAL_VARIABLE}) @interface Both {}

class Locals {
    void method(Object o) {
        @Local @Parameter @Use int a;
//             ^ error: annotation.type.not.applicable
        @Local @Use @Both var b = 1;
//             ^ error: annotation.type.not.applicable
        IntConsumer c = (@Local @Parameter @Use int x) -> {};
//                       ^ error: annotation.type.not.applicable
        IntConsumer d = (@Use var x) -> {};
        try {} catch (@Local @Parameter @Use RuntimeException e) {}
//                    ^ error: annotation.type.not.applicable
        if (o instanceof @Local @Parameter @Use String f) {}
//                              ^ error: annotation.type.not.applicable
        o = new @Use @Local Object();
//                   ^ error: annotation.type.not.applicable.to.type
        o = new @Use @Local Object() {};
//                   ^ error: annotation.type.not.applicable.to.type
        o = (@Local String) o;
//           ^ error: annotation.type.not.applicable.to.type
        o = new @Local int @Local [1];
//              ^ error: annotation.type.not.applicable.to.type
//                         ^ error: annotation.type.not.applicable.to.type
        o = new @Use java.lang.Object();
//                   ^ error: cant.resolve.location
        o = (@Use java.lang.String) o;
//                ^ error: cant.resolve.location
        @Use java.lang.String g;
//                    ^ error: type.annotation.inadmissible
        for (@Use var h : new int[0]) {}
    }
}
