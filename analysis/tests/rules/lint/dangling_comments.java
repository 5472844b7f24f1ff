/** 1 */
//< warning: dangling.doc.comment
package p;

/** 2 */
//< warning: dangling.doc.comment
import java.util.List;

/** 3 */
//< warning: dangling.doc.comment
/** 4 */
class Dangling /** 5 */ {
//             ^ warning: dangling.doc.comment
    /** 6 */
    @Deprecated
    /** 7 */
//  ^ warning: dangling.doc.comment
    public /** 8 */ int /** 9 */ a /** 10 */ = /** 11 */ 1 /** 12 */;
//         ^ warning: dangling.doc.comment
//                      ^ warning: dangling.doc.comment
//                                 ^ warning: dangling.doc.comment
//                                             ^ warning: dangling.doc.comment
//                                                         ^ warning: dangling.doc.comment

    /** 13 */
//  ^ warning: dangling.doc.comment
    /** 14 */
    void /** 15 */ b(/** 16 */ int x) /** 17 */ {
//       ^ warning: dangling.doc.comment
//                   ^ warning: dangling.doc.comment
//                                    ^ warning: dangling.doc.comment
        /** 18 */
        int local;
        /** 19 */
        /** 20 */
        int other;
        /** 21 */
        b(/** 22 */ 1);
        /** 23 */
        class Local {}
        /** 24 */
    }

    /** 25 */
    int c;

    /** 26 */
    static {}

    int d;

    /** 27 */
//  ^ warning: dangling.doc.comment
    /// 28
//  ^ warning: dangling.doc.comment
    /// 29

    /// 30
    int e, /** 31 */ f;
//         ^ warning: dangling.doc.comment

    /** 32 */
    /** 33 */
    @SuppressWarnings("dangling-doc-comments")
    int g;

    enum H { /** 34 */ /** 35 */ A, /** 36 */ B /** 37 */, C; /** 38 */ }
//           ^ warning: dangling.doc.comment
//                                                            ^ warning: dangling.doc.comment

    @Deprecated /** 39 */ void i() {}
//              ^ warning: dangling.doc.comment

    /** 40 */ ;
//  ^ warning: dangling.doc.comment
    /** 41 */ void j() { /** 42 */ }
    void k() {}
    /**/ /***/ /** 43 */ void l() {}
//  ^ warning: dangling.doc.comment
//       ^ warning: dangling.doc.comment
    /** 44 */
}
/** 45 */
