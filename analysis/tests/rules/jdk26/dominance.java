// options: --release 26 --enable-preview
class Dominance {
    void f(int i, long l, float f, double d, Byte b, String s, boolean z) {
        switch (i) { case int x -> {} case float y -> {} }
//                                         ^ error: pattern.dominated
        switch (b) { case Byte x -> {} case 1 -> {} }
//                                          ^ error: pattern.dominated
        switch (b) { case Byte x -> {} case null -> {} }
        switch (s) { case CharSequence x -> {} case Comparable<String> y when z -> {} }
//                                                  ^ error: pattern.dominated
        switch (i) { case byte x -> {} case 127 -> {} case 128 -> {} default -> {} }
//                                          ^ error: pattern.dominated
        switch (i) { case byte x when z -> {} case 1 -> {} default -> {} }
        switch (i) { case char x -> {} case -1 -> {} case (short) 5 -> {} default -> {} }
//                                                        ^ error: pattern.dominated
        switch (i) { case float x -> {} case 16777217 -> {} case 2 -> {} default -> {} }
//                                                               ^ error: pattern.dominated
        switch (l) { case double x -> {} case Long.MAX_VALUE -> {} case Long.MIN_VALUE -> {} default -> {} }
//                                                                      ^ error: pattern.dominated
        switch (f) { case int x -> {} case -0f -> {} case 0f -> {} case Float.NaN -> {} case 0x1p31f -> {} default -> {} }
//                                                        ^ error: pattern.dominated
        switch (d) { case float x -> {} case -0.0 -> {} case Double.NaN -> {} case 0.1 -> {} default -> {} }
//                                           ^ error: pattern.dominated
//                                                           ^ error: pattern.dominated
        switch (d) { case long x -> {} case 0x1p63 -> {} case -0x1p63 -> {} case 1.5 -> {} default -> {} }
//                                                            ^ error: pattern.dominated
    }
}
