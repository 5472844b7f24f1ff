// options: -Xdoclint:all/protected,-missing/protected -Xdoclint/package:a.*,-a.skipped
//- a/checked/Api.java
package a.checked;

/** An interface. */
public interface Api {
    int IMPLICITLY_PUBLIC = 1;
//      ^ warning: doclint

    /** A class. */
    class Nested {
        private Nested() {}
        protected int uncommented;
        /** a & b */
//            ^ error: doclint
        protected int checked;
        /** a & b */
        int unchecked;
    }
}

class Hidden {
    public int inPackagePrivateClass;
}
//- a/skipped/Other.java
package a.skipped;

public class Other {}
