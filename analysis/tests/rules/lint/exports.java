//- module-info.java
module app {
    requires java.sql;
    requires transitive java.xml;
    exports api;
    exports friends to java.sql;
}
//- api/Api.java
package api;

import java.util.List;

public class Api extends Local implements impl.Impl {
//     ^ warning: missing-explicit-ctor
//                                            ^ warning: leaks.not.accessible.unexported
    public Local a;
//         ^ warning: leaks.not.accessible
    protected List<impl.Impl> b;
//                     ^ warning: leaks.not.accessible.unexported
    Local c;
    public friends.Friend d;
//                ^ warning: leaks.not.accessible.unexported.qualified
    public java.sql.Date e;
//                 ^ warning: leaks.not.accessible.not.required.transitive
    public org.w3c.dom.Node f;
    public <T extends Local> Local[] g(Local it) throws java.sql.SQLException { return null; }
//                    ^ warning: leaks.not.accessible
//                           ^ warning: leaks.not.accessible
//                                     ^ warning: leaks.not.accessible
//                                                              ^ warning: leaks.not.accessible.not.required.transitive
    @SuppressWarnings("exports") public Local h;
    public Private i;
//         ^ warning: leaks.not.accessible
    public Protected j;
    @impl.Impl.Note public int k;
    public Local.Member l;
//         ^ warning: leaks.not.accessible
    private class Private { public Local a; }
    protected class Protected {}
//            ^ warning: missing-explicit-ctor
    public static class Explicit { public Explicit() {} }
    public record Record(Local a) {}
//                       ^ warning: leaks.not.accessible
    public enum Enum {}
    @SuppressWarnings("missing-explicit-ctor") public abstract class Suppressed {}
}
//- api/Local.java
package api;

class Local { public class Member {} }
//- impl/Impl.java
package impl;

public interface Impl { @interface Note {} class Default {} }
//- friends/Friend.java
package friends;

public class Friend { public impl.Impl a; }
