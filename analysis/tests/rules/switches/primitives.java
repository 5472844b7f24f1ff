// options: --enable-preview --release 25
class Primitives {
    record Count(int value) {}

    void booleans(boolean b, Boolean boxed) {
        switch (b) { case true, false -> {} }
        switch (boxed) { case true -> {} }
//      ^ error: not.exhaustive.statement
        switch (b) { case true, false -> {} default -> {} }
//                                          ^ error: default.and.both.boolean.values
        switch (b) { case true, false -> {} case boolean rest -> {} }
//                                               ^ error: unconditional.pattern.and.both.boolean.values
    }

    void exactness(int i, Integer boxed, long l, Count count) {
        switch (i) { case double exact -> {} }
        switch (i) { case float inexact -> {} }
//      ^ error: not.exhaustive.statement
        switch (boxed) { case long unboxed -> {} }
        switch (l) { case 1L -> {} }
//      ^ error: not.exhaustive.statement
        switch (count) { case Count(byte small) -> {} }
//      ^ error: not.exhaustive.statement
        switch (i) { case short wider -> {} case byte narrower -> {} default -> {} }
//                                               ^ error: pattern.dominated
    }

    void floats(float f) {
        switch (f) { case 0f, -0f, Float.NaN -> {} case 0f / 0f -> {} default -> {} }
//                                                 ^ error: duplicate.case.label
    }
}
