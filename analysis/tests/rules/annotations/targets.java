import static java.lang.annotation.ElementType.*;

import java.lang.annotation.Target;
import java.util.List;

@interface Any {}
@Target(FIELD) @interface Field {}
@Target(METHOD) @interface Method {}
@Target(PARAMETER) @interface Parameter {}
@Target(TYPE) @interface Type {}
@Target(ANNOTATION_TYPE) @interface Meta {}
@Target(TYPE_USE) @interface Use {}
@Target(TYPE_PARAMETER) @interface Variable {}
@Target({}) @interface Nowhere {}
@Target({FIELD, METHOD, FIELD}) @interface Repeats {}
//                      ^ error: repeated.annotation.target

@Field @Type @Use @Meta @Nowhere
//< error: annotation.type.not.applicable
//                ^ error: annotation.type.not.applicable
//                      ^ error: annotation.type.not.applicable
class Targets<@Any @Use @Variable @Field @Type T> extends @Any @Use Object {
//                                ^ error: annotation.type.not.applicable.to.type
//                                       ^ error: annotation.type.not.applicable.to.type
//                                                        ^ error: annotation.type.not.applicable.to.type
    @Field @Method @Use int a, b;
//         ^ error: annotation.type.not.applicable
    @Use @Method Targets() {}
//       ^ error: annotation.type.not.applicable
    @Use void c(@Parameter @Field @Use int x) {}
//  ^ error: annotation.type.not.applicable
//                         ^ error: annotation.type.not.applicable
    @Use int d(@Use @Any Targets<T> this) throws @Use @Method Exception { return 0; }
//                  ^ error: annotation.type.not.applicable.to.type
//                                                    ^ error: annotation.type.not.applicable.to.type
    List<@Any @Variable @Use String> e;
//       ^ error: annotation.type.not.applicable.to.type
//            ^ error: annotation.type.not.applicable.to.type
    int @Use [] @Field [] f;
//              ^ error: annotation.type.not.applicable.to.type
    List<@Any ? extends @Use Object> g;
//       ^ error: annotation.type.not.applicable.to.type
    <@Any U> @Method @Use U h() { return null; }
}

enum Constants { @Field @Use @Method A }
//                           ^ error: annotation.type.not.applicable
record Components(@Field int a, @Method int b, @Parameter int c, @Use int d, @Type int e, @Override int f) {}
//                                                                           ^ error: annotation.type.not.applicable
