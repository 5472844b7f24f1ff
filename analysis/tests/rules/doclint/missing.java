// options: -Xdoclint:missing
//- p/package-info.java
package p;
//< warning: doclint
//- p/Shape.java
package p;

/** A shape. */
public class Shape<T> {
//     ^ warning: doclint
    int plain;
//      ^ warning: doclint
    /** */
    int empty;
//      ^ warning: doclint
    /** @since 1 */
//      ^ warning: doclint
    int tagsOnly;
    /** @deprecated Enough. */
    @Deprecated int deprecated;
    /** Scales. */
    <U> int scale(int by) throws java.io.IOException, RuntimeException { return by; }
//          ^ warning: doclint
    /** {@inheritDoc} */
    int inherits(int by) { return by; }
    /** Has no value. */
    Void nothing() { class Local { int unchecked; } return null; }
    @Override public String toString() { return ""; }
    /** Compares. */
    Comparable<String> anonymous = new Comparable<>() {
//                                                    ^ warning: doclint
        int member;
//          ^ warning: doclint
        public int compareTo(String other) { return 0; }
    };
    /** Kinds. */
    enum Kind { PLAIN, /** Odd. */ ODD { } }
//              ^ warning: doclint
    /** A point. */
    record Point(int x) {
//  ^ warning: doclint
        static int count;
        /** Checks. */
        Point { }
    }
    @SuppressWarnings("doclint:html,missing") class Quiet { int member; }
}
