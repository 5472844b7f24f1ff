//- Escapes.java
import java.util.*;

public class Escapes {
    int field = overridable();
//                         ^ warning: possible.this.escape
    Object stored;

    public int overridable() { return 0; }
    private void leaks() { overridable(); }
//                                    ^ warning: possible.this.escape.location
    private Escapes self() { return this; }
    private void recursive(int depth) { if (depth > 0) recursive(depth - 1); }
    public class Open {}
    class Inner { void callsOuter() { overridable(); } }
//                                               ^ warning: possible.this.escape.location

    public Escapes() { overridable(); overridable(); }
//                                ^ warning: possible.this.escape
    public Escapes(int delegating) { this(); }
    public Escapes(long throughPrivate) { leaks(); }
//                                             ^ warning: possible.this.escape
    public Escapes(char asArgument) { Objects.hashCode(this); }
//                                                     ^ warning: possible.this.escape
    public Escapes(byte harmless) { stored = this; getClass(); recursive(1); new Inner(); }
    public Escapes(short returned) { Escapes alias = self(); alias.overridable(); }
//                                                                            ^ warning: possible.this.escape
    public Escapes(float inArray) { Object[] all = { this }; Arrays.toString(all); }
//                                                                           ^ warning: possible.this.escape
    public Escapes(double inLambda) { Runnable later = () -> leaks(); new Thread(later); }
//                                                                               ^ warning: possible.this.escape
    public Escapes(String neverRun) { Runnable later = this::leaks; new Thread(() -> stored = null); }
    public Escapes(Object throughInner) { new Inner().callsOuter(); }
//                                                              ^ warning: possible.this.escape
    public Escapes(int[] anonymous) { new Object() { void run() { overridable(); } }.run(); }
//                                                                           ^ warning: possible.this.escape.location
//                                                                                      ^ warning: possible.this.escape
    @SuppressWarnings("this-escape") public Escapes(long[] suppressed) { leaks(); }
    public Escapes(byte[] earliestInFile) { overridable(); leaks(); }
//                                                              ^ warning: possible.this.escape
    public Escapes(short[] extendableInner) { Objects.hashCode(new Open()); Objects.hashCode(new Inner()); }
//                                                             ^ warning: possible.this.escape
    Escapes(char[] hidden) { overridable(); }

    public static final class Final { public Final() { toString(); } }
    static class Hidden { public Hidden() { toString(); } }
}
