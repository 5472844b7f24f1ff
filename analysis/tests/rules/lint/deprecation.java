//- Old.java
public class Old {
    @Deprecated public static class Type {}
    @Deprecated(forRemoval = true) public static class Doomed {}
    /** @deprecated */ public static class Documented {}
//                                   ^ warning: missing.deprecated.annotation
    @Deprecated public void method() {}
    @Deprecated(forRemoval = true) public void doomed() {}
    public @interface Note { @Deprecated int value() default 0; }
    public interface Face { @Deprecated void face(); }
    Type own;
}
//- User.java
import java.io.StringBufferInputStream;
import java.lang.SecurityManager;

class User extends Old implements Old.Face {
    Type a;
//  ^ warning: has.been.deprecated
    Old.Type b;
//     ^ warning: has.been.deprecated
    Doomed c;
//  ^ warning: has.been.deprecated.for.removal
    Documented d;
//  ^ warning: has.been.deprecated
    @Deprecated Type e;
    @Deprecated Doomed f;
//              ^ warning: has.been.deprecated.for.removal
    @SuppressWarnings("deprecation") Type g;
    @SuppressWarnings("deprecation") Doomed h;
//                                   ^ warning: has.been.deprecated.for.removal
    @SuppressWarnings({"removal", "unknown"}) Doomed i;
    @Note(1) int j;
//        ^ warning: has.been.deprecated
    @Note(value = 1) int k;
//        ^ warning: has.been.deprecated
    /** @deprecated */ Type l;
//                          ^ warning: missing.deprecated.annotation
    public void method() {}
//              ^ warning: has.been.deprecated
    @Deprecated public void doomed() {}
//                          ^ warning: has.been.deprecated.for.removal
    public void face() {}
//              ^ warning: has.been.deprecated
    void m(@Deprecated Type it) {}
//                     ^ warning: has.been.deprecated
//                          ^ warning: deprecated.annotation.has.no.effect
    @SuppressWarnings("all") Type n;
//                           ^ warning: has.been.deprecated
    @Deprecated class Inner extends Type { Type a; }
    class Below extends User { public void face() {} }
    /** @deprecated */ @SuppressWarnings("dep-ann") int o;
    record Components(@Deprecated Type a, Type b) {}
//  ^ warning: deprecated.annotation.has.no.effect
//                                ^ warning: has.been.deprecated
//                                        ^ warning: has.been.deprecated
}
//- p/package-info.java
@Deprecated
package p;
//      ^ warning: deprecated.annotation.has.no.effect
