// options: -Xdoclint:reference
import java.io.*;
import java.util.*;

class Index<T extends Number> {
    static final int SIZE = 1;
    int count;
    void put(T value, List<String> names) {}
    void take(long... all) {}

    /** {@link #count} {@link count} {@link #count()} {@link #Index()} {@link #toString} {@link Runnable#toString} */
//                                          ^ error: doclint
//                                                                                              ^ error: doclint
    int members;
    /** {@link #put(T, List<String>)} {@link #put(Number, List)} {@link #put(Object, List)} {@link #take(long[] all)} */
//                                                                      ^ error: doclint
    int params;
    /** {@link List#add(E)} {@link List#add(String)} {@link String#valueOf(short)} {@link List<Absent>} {@link int} */
//                                 ^ error: doclint
//                                                                                        ^ error: doclint
//                                                                                                             ^ error: doclint
    int looseParams;
    /** {@link java.util} {@link java} {@link java.base/java.util.Map.Entry} {@link absent/a.B} {@link String##top} */
//                               ^ error: doclint
//                                                                                  ^ warning: doclint
    int packages;
    /** {@link HashMap.Node} {@link java.util.HashMap.Node#hash} {@link sun.nio.ch.Net} {@link T#intValue()} */
//             ^ error: doclint
//                                                                      ^ error: doclint
    int access;
    /** {@value #SIZE} {@value %x Byte#SIZE} {@value #count} {@value} {@value "%d%d" #SIZE} */
//                                           ^ error: doclint
//                                                           ^ error: doclint
//                                                                            ^ error: doclint
    int values;
    /** @throws FileNotFoundException a subclass */
    void covered() throws IOException {}
    /** @throws Exception a superclass */
//              ^ error: doclint
    void uncovered() throws IOException {}
    /** @throws String no exception */
//      ^ error: doclint
    void notThrowable() {}
    /** @param <T> of the class */
//              ^ error: doclint
    void typeParam() {}
    /** @param count on a field */
//      ^ error: doclint
    int misplaced;
    /** @serialField flags boolean[] primitive */
    int serial;
    /// [String] [#count] [Absent] [text][Absent] `[Absent]` [text](Absent) [two words] [#take(long\[\])]
//                         ^ error: doclint
//                                        ^ error: doclint
    int markdown;
    /** {@link Absent} */
//             ^ error: doclint
    @SuppressWarnings("doclint") int errorsStay;
}
