// options: -Xdoclint:syntax
class Broken {
    /** a & b &lt c < d <b x="y */
//        ^ error: doclint
//              ^ error: doclint
//                  ^ error: doclint
//                      ^ error: doclint
    int html;
    /** {@ x} {@docRoot x} {@index} {@link String#length(} {@link a-b} {@snippet : x} {@unknown {x}} */
//        ^ error: doclint
//                      ^ error: doclint
//                               ^ error: doclint
//                                                      ^ error: doclint
//                                                                 ^ error: doclint
//                                                                               ^ error: doclint
    int inline;
    /** {@link String the label goes on */
//                                    ^ error: doclint
    int unterminated;
    /** @see "Quoted" and more */
//                           ^ error: doclint
    int see;
    /** @param - dash */
//                  ^ error: doclint
    int param;
    /** @code x */
//          ^ error: doclint
    int block;
    /** @@escaped and mail@example.com */
    int escapes;
    /** Text \u0026 escape {@summary late} */
//           ^ error: doclint
//                         ^ warning: doclint
    int unicode;
}
