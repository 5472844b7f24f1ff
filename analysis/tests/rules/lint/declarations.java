//- Main.java
public class Main { Auxiliary own; }
class Auxiliary { static class Member {} }
//- Other.java
import java.lang.ref.*;
import java.util.*;

class Other extends Auxiliary {
//                  ^ warning: auxiliary.class.accessed.from.outside.of.its.source.file
    Auxiliary.Member a;
//  ^ warning: auxiliary.class.accessed.from.outside.of.its.source.file
    Member b;
    strictfp void d() {}
//                ^ warning: strictfp
    strictfp class E {}
//           ^ warning: strictfp
    @SuppressWarnings("strictfp") strictfp void f() {}
    WeakReference<Integer> g;
//               ^ warning: attempt.to.use.value.based.where.identity.expected
    WeakHashMap<String, Integer> i;
    Reference<? extends Integer>[] j(ReferenceQueue<Long> it) { return null; }
//                                                 ^ warning: attempt.to.use.value.based.where.identity.expected
    abstract class K extends WeakHashMap<Integer, String> {}
//                                      ^ warning: attempt.to.use.value.based.where.identity.expected
    sun.misc.Unsafe m;
//          ^ warning: sun.proprietary
    com.sun.nio.file.ExtendedOpenOption n;
//                  ^ warning: sun.proprietary
    @SuppressWarnings("sunapi") sun.reflect.ReflectionFactory o;
//                                         ^ warning: sun.proprietary
}

class Equals { public boolean equals(Object other) { return true; } }
//< warning: override.equals.but.not.hashcode
class Hashes { public int hashCode() { return 0; } }
class InheritsHash extends Hashes { public boolean equals(Object other) { return true; } }
class InheritsEquals extends Equals {}
abstract class AbstractEquals { public abstract boolean equals(Object other); }
interface Face { boolean equals(Object other); }
class Closes implements AutoCloseable { public void close() throws Exception {} }
//< warning: try.resource.throws.interrupted.exc
class InheritsClose extends Closes {}
//< warning: try.resource.throws.interrupted.exc
interface Resource extends AutoCloseable {}
//< warning: try.resource.throws.interrupted.exc
//- Imports.java
import sun.misc.Unsafe;
//             ^ warning: sun.proprietary
import static sun.misc.Signal.*;
//                    ^ warning: sun.proprietary
