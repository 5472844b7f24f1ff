//- p/A.java
package p;

public class A {
    public static class Nested {}
    public class Inner {}
    public static int field;
    public int instance;
    private static int secret;
    static int local;
    protected static void guarded() {}
    private static class Private {}
    public static class List {}
}
//- p/B.java
package p;

public class B extends A { public static class Entry {} }
//- p/Hidden.java
package p;

class Hidden { public static int field; }
//- Main.java
import java.util.List;
import java.util.List;
import java.awt.List;
//< error: already.defined.single.import
import static p.A.List;
//< error: already.defined.single.import
import static p.B.Entry;
import static java.util.Map.Entry;
import java.util.Set;
//< error: already.defined.this.unit
import java.util.Missing;
//              ^ error: cant.resolve.location
import missing.Type;
//            ^ error: doesnt.exist
import missing.*;
//     ^ error: doesnt.exist
import java.*;
//     ^ error: doesnt.exist
import p.Hidden;
//      ^ error: not.def.public.cant.access
import p.B.Nested;
//        ^ error: import.requires.canonical
import p.B.Nested.*;
//        ^ error: import.requires.canonical
import p.A.Private;
//        ^ error: report.access
import p.A.*;
import static p.B.Nested;
import static p.B.field;
import static p.A.Inner;
//< error: cant.resolve.location
import static p.A.instance;
//< error: cant.resolve.location
import static p.A.secret;
//< error: cant.resolve.location
import static p.A.local;
//< error: cant.resolve.location
import static p.A.guarded;
//< error: cant.resolve.location
import static p.A.missing;
//< error: cant.resolve.location
import static p.Missing.field;
//< error: static.imp.only.classes.and.interfaces
//             ^ error: cant.resolve.location
import static p.Missing.*;
//             ^ error: cant.resolve.location
import static p.Hidden.field;
//< error: static.imp.only.classes.and.interfaces
//             ^ error: not.def.public.cant.access
import static p.Hidden.*;
//             ^ error: not.def.public.cant.access
import static p.A;
//< error: static.imp.only.classes.and.interfaces
//            ^ error: cant.resolve
import static missing.Type.field;
//< error: static.imp.only.classes.and.interfaces
//                   ^ error: doesnt.exist
import sun.nio.ch.*;
//            ^ error: package.not.visible
import sun.nio.ch.Net;
//            ^ error: package.not.visible
import static sun.nio.ch.Net.*;
//                   ^ error: package.not.visible

class Set { Missing a; Type b; Hidden c; }
//          ^ error: cant.resolve.location
//                     ^ error: cant.resolve.location
//                             ^ error: not.def.public.cant.access
